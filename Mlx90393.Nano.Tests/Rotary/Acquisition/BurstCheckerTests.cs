using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Protocol;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>Single checks of a burst whose schedule is wrong by a known time. An axis takes 451 µs at filter 2, and 2,243 at filter 5.</summary>
    [TestClass]
    public class BurstCheckerTests
    {
        private const int Filter2 = 451;
        private const int Filter5 = 2243;

        // The period is 1,002 µs.
        [TestMethod]
        public void APeriodNeedsRoomForTwoRmsOrElseAQuickLookAtThePin()
        {
            Row(Board.Slow, false, false, 166, true);
            Row(Board.Esp32, false, false, 167, false);
            Row(Board.Esp32, false, true, 400, true);
            Row(Board.Slow, false, true, 400, false);
            Row(Board.Stm32, true, false, 125, true);
            Row(Board.Stm32, true, true, 126, false);

            static void Row(int board, bool isCoarse, bool hasPin, int latency, bool works) => Table.Row(board, latency).Check(() =>
            {
                Mlx90393Sensor sensor = new ReaderBench(board, 0, isCoarse, hasPin).Board.Sensor;
                BurstSchedule schedule = new(new ChipClock(), 2, Filter2, 0, latency, 0, 0);

                Assert.AreEqual(!works, new BurstChecker(schedule, null, sensor.Clock, sensor.Pin, null, Board.PaceOf(board)).HasFailed);
            });
        }

        [TestMethod]
        public void AnRmAtTheArrivalShowsWhetherTheScheduleIsEarly()
        {
            Row(Filter5, 1, 200, true, true);
            Row(Filter5, 1, -200, true, true);

            // Over an unread result it takes a second look, and the instant of what was read is not known.
            Row(Filter5, 3, 200, false, true);
            Row(Filter5, 3, -1200, false, true);

            // The pin is the second look where there is no room for an RM, and it leaves the result unread.
            Row(Filter2, 3, 200, false, true);
            Row(Filter2, 3, -200, false, false);

            static void Row(int axisTime, int ahead, int offset, bool isSample, bool isRead) => Table.Row(axisTime, ahead, offset).Check(() =>
            {
                Burst burst = new(axisTime);
                if (ahead > 1)
                {
                    Assert.IsFalse(burst.Check(2), "The second look is tried out first.");
                    burst.Schedule.LastRead += 2 * burst.Schedule.Period;
                }

                burst.Schedule.LastRead += offset;
                double arrival = burst.Schedule.LastRead + (ahead * burst.Schedule.Period);

                Assert.AreEqual(isSample, burst.Check(ahead));

                Assert.AreEqual(offset < 0, burst.Schedule.Lock.WasEarly);
                Expect.Near(arrival - (isRead ? 0 : burst.Schedule.Period), burst.Schedule.LastRead, 100);
            });
        }

        // An RM may be late by a poll and a sixteenth of the period, which are 367 µs together.
        [TestMethod]
        public void AnAimThatWasHeldUpTellsNothing()
        {
            Row(300, true);
            Row(600, false);

            static void Row(int pause, bool counts) => Table.Row(pause).Check(() =>
            {
                Burst burst = new(Filter5);
                double checkAt = burst.Schedule.CheckAt;
                burst.Board.PauseAt(burst.Schedule.LastRead + burst.Schedule.Period - 160, pause);

                Assert.AreEqual(counts, burst.Check(1));
                Assert.AreEqual(counts, burst.Schedule.CheckAt != checkAt);
            });
        }

        [TestMethod]
        public void AResultThatIsMissingIsNoTimeOut()
        {
            Row(1);
            Row(2);
            Row(50);

            static void Row(int ahead) => Table.Row(ahead).Check(() =>
            {
                Burst burst = new(Filter5);
                burst.Board.Rig.Bus.Transferred += (command, reply) => reply[0] = 0x90;

                Assert.IsFalse(burst.Check(ahead));
                Assert.AreEqual(0, burst.Board.Notices.Count(RotaryNotice.InterruptFailed));
            });
        }

        [TestMethod]
        public void ASecondLookGetsThreeTrials()
        {
            for (int failures = 2; failures <= 3; failures++)
            {
                Burst burst = new(Filter2);
                for (int i = 0; i < 4 && !burst.Checker.HasFailed; i++)
                {
                    burst.Board.Chip.IntFault = i < failures ? IntFault.StuckHigh : IntFault.None;
                    burst.Check(4 + (4 * i));
                }

                Assert.AreEqual(failures == 3, burst.Checker.HasFailed);
            }
        }

        [TestMethod]
        public void ThePinIsCheckedOnlyWhereAPeriodHasRoomForIt()
        {
            Row(Filter5, 1);
            Row(Filter2, 0);

            static void Row(int axisTime, int failures) => Table.Row(axisTime).Check(() =>
            {
                Burst burst = new(axisTime);
                burst.Board.Chip.IntFault = IntFault.StuckLow;
                burst.Board.Pass(250_000);

                burst.Check(1);

                Assert.AreEqual(failures, burst.Board.Notices.Count(RotaryNotice.InterruptFailed));
            });
        }

        [TestMethod]
        public void ASecondLookThatFindsTheNextResultHasCaughtUp()
        {
            Burst burst = new(Filter5);
            double period = burst.Schedule.Period;

            // By a schedule that is 0.8 periods late, the first RM comes just before an arrival.
            double arrival = (burst.Schedule.LastRead += 0.8 * period) + (2 * period);
            burst.Check(2);

            Expect.Near(arrival + period, burst.Schedule.LastRead, 1e-6);
        }

        [TestMethod]
        public void TheLagOfACoarseClockCountsUnlessItIsMostOfAPeriod()
        {
            Row(Filter5, false);
            Row(Filter2, true);

            static void Row(int axisTime, bool isBefore) => Table.Row(axisTime).Check(() =>
            {
                Burst burst = new(axisTime, isCoarse: true);
                burst.Board.Pass(1000 - (burst.Board.Time % 1000));

                Assert.AreEqual(isBefore, burst.Checker.IsBefore(burst.Board.Time + 1000));
            });
        }

        /// <summary>A running burst on an ESP32, with a schedule that is right.</summary>
        private sealed class Burst
        {
            internal readonly Board Board;
            internal readonly BurstSchedule Schedule;
            internal readonly BurstChecker Checker;

            internal Burst(int axisTime, bool isCoarse = false)
            {
                ReaderBench bench = new(Board.Esp32, 0, isCoarse);
                Board = bench.Board;
                Mlx90393Sensor sensor = Board.Sensor;
                sensor.WriteRegister(2, (ushort)(axisTime == Filter2 ? 0x0548 : 0x0554));
                MeasurementCommands commands = sensor.PrepareToStart(Mode.Burst, Channels.XY);
                commands.Start();

                // The code on each side of a transfer takes 208 µs, and the command itself 48.
                Schedule = new BurstSchedule(bench.ChipClock, 2, axisTime, Board.Time - 208, 208 + 48, Board.PollTime, 0);
                Checker = new BurstChecker(Schedule, commands, sensor.Clock, sensor.Pin, bench.Interrupts, Board.PaceOf(Board.Esp32));
            }

            /// <summary>Checks the arrival so many periods after the last one that was read.</summary>
            internal bool Check(int ahead) => Checker.Check(Schedule.LastRead + (ahead * Schedule.Period), new byte[5]);
        }
    }
}
