using Mlx90393.Nano;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;

namespace Mlx90393.Tests.Driver;

/// <summary>
/// Plays a story against the simulated chip. A call may fail only after a mishap; whatever it returns must be true;
/// and once the trouble is over, the sensor must work with the settings that it says it has.
/// </summary>
internal sealed class StoryRun
{
    private const int LongestCall = 1_500_000;

    // The chip is idle again only 132 µs after INT, and its clock may be slow.
    private const int QuietTime = 150;

    private readonly Story _story;
    private readonly Fixture _f;
    private readonly AutoGain _autoGain;
    private readonly List<int> _transfersOfStep = [];
    private Call _mode = Call.Stop;
    private Channels _channels;
    private bool _struck;
    private bool _wasReset;
    private int _transfers;
    private long _deadline;

    public StoryRun(Story story)
    {
        _story = story;
        _f = new Fixture(story.Spi, story.Pin, clock: new SimulatedClock { Resolution = story.Stm32 ? 1000 : 1, SleepStep = story.Stm32 ? 1000 : 10_000 });
        _f.Wire.Floating = _f.Chip.Traits.FloatingMiso = (byte)(story.FloatsLow ? 0x00 : 0xFF);
        _f.Chip.Traits.OldResetStatus = story.OldChip;
        _f.Chip.Traits.ClockErrorPercent = story.ClockError;
        _f.Chip.Traits.ExitWaitsForInterval = story.Quirks.HasFlag(Quirks.SlowExit);
        _f.Chip.Traits.SingleBitClearsEarly = story.Quirks.HasFlag(Quirks.EarlyIdle);
        _f.Chip.Traits.RecallMicroseconds = story.Quirks.HasFlag(Quirks.SlowRecall) ? 15_000 : 1500;
        _f.Chip.Traits.IntFallsAtNextConversion = story.Quirks.HasFlag(Quirks.IntFalls);
        _f.Chip.Traits.FoldsBeyondRange = story.Quirks.HasFlag(Quirks.Folds);
        if (story.Quirks.HasFlag(Quirks.Kind))
        {
            _f.Chip.Traits.UseKindChoices();
        }

        _autoGain = new AutoGain(_f.Sensor);
        for (int address = 0; address < 3; address++)
        {
            _f.Memory.Preload(address, story.Stored.Words[address] | (address == 0 ? 0x7200 : 0));
        }
    }

    private Mlx90393Sensor Sensor => _f.Sensor;

    public void Play()
    {
        // A rehearsal counts each step's transfers, so that every one is as likely to be struck.
        StoryRun? rehearsal = _story.Blows.Length == 0 ? null : new StoryRun(_story with { Blows = [] });
        rehearsal?.Play();
        for (int index = 0; index < _story.Steps.Length; index++)
        {
            Blow? blow = Array.Find(_story.Blows, blow => blow.Step % _story.Steps.Length == index);
            Perform(_story.Steps[index], blow, blow is null ? -1 : blow.Transfer % Math.Max(1, rehearsal!._transfersOfStep[index]));
        }

        AssertRecovers();
    }

    private void Perform(Step step, Blow? blow, int at)
    {
        _transfers = 0;
        _deadline = _f.Clock.Time + LongestCall;
        _f.Wire.BeforeCommand = command =>
        {
            Assert.True(_f.Clock.Time < _deadline, "The call hangs.");
            return _transfers++ == at ? Strike(blow!.Mishap, command) : Glitch.None;
        };
        try
        {
            Make(step, (Channels)(1 + (step.Number % 15)));
        }
        catch (Mlx90393Exception) when (_struck)
        {
            Assert.True(step.Call is not (Call.Read or Call.TryRead) || _f.Result.Channels == Channels.None);
        }
        catch (Exception refusal) when (refusal is InvalidOperationException or ArgumentException && IsFair(refusal.Message))
        {
        }

        Assert.True(_f.Clock.Time < _deadline, "The call took too long.");
        _transfersOfStep.Add(_transfers);
        _f.Chip.Plug();
    }

    private static bool IsFair(string refusal) => refusal.Contains("Start one first") || refusal.Contains("same resolution") || refusal.Contains("compensation needs");

    private Glitch Strike(Mishap mishap, byte[] command)
    {
        _struck = true;
        _wasReset |= mishap is Mishap.Reset or Mishap.UnseenReset or Mishap.Unplug or Mishap.MemoryError;
        switch (mishap)
        {
            // No register can be read once SB or SW is through, so nothing can show a reset that fits in just before it.
            case Mishap.UnseenReset when command[0] >> 4 is not (1 or 2):
                _f.ResetChip();
                break;
            case Mishap.Reset or Mishap.UnseenReset:
                _f.Chip.Reset();
                break;
            case Mishap.Unplug:
                _f.Chip.Unplug();
                break;
            case Mishap.MemoryError:
                _f.Chip.FailMemory();
                break;
            case Mishap.IntLow or Mishap.IntHigh:
                _f.Chip.IntFault = mishap == Mishap.IntLow ? IntFault.StuckLow : IntFault.StuckHigh;
                break;

            // With SDA held low, an I2C controller reports a failure rather than zeros.
            default:
                return mishap == Mishap.AllZeros && !_story.Spi ? Glitch.LostReply : Enum.Parse<Glitch>(mishap.ToString());
        }

        return Glitch.None;
    }

    private void Make(Step step, Channels channels)
    {
        switch (step.Call)
        {
            case Call.Read:
                MoveField(step);
                Sensor.Read(channels, _f.Result);
                AssertTrue(channels);
                break;
            case Call.AutoGain:
                _autoGain.Read(channels, _f.Result);
                AssertTrue(channels);
                break;
            case Call.StartSingle or Call.StartBurst or Call.StartWakeOnChange or Call.StartTrigger:
                Start(step, channels);
                break;
            case Call.TryRead:
                ReadNext();
                break;
            case Call.Configure:
                Configure(step.Setup);
                break;
            case Call.ReadRegister:
                // A mode that resumes after the read may write its own registers, 1 and 7 to 9.
                int word = Sensor.ReadRegister(step.Number % 64);
                Assert.True(word == _f.Memory.GetRam(step.Number % 64) || _wasReset || (_struck && step.Number % 64 is 1 or (>= 7 and <= 9)));
                break;
            case Call.WriteRegister:
                Sensor.WriteRegister(0x0A, (ushort)(step.Number % 3));
                Assert.True(step.Number % 3 == _f.Memory.GetRam(0x0A) || _wasReset);
                break;
            case Call.SelfTest:
                Assert.Equal(-100, Sensor.SelfTest(), 8.0);
                break;
            case Call.Store:
                Sensor.Store();
                Assert.Equal(Setup.Of(Sensor.GetSettings()).Words, Enumerable.Range(0, 3).Select(address => _f.Memory.GetNvram(address) & Known(address)));
                break;
            case Call.Recall or Call.Reset:
                (step.Call == Call.Recall ? Sensor.Recall : new Action(Sensor.Reset))();
                Assert.Equal(Enumerable.Range(0, 3).Select(address => _f.Memory.GetNvram(address) & Known(address)), Setup.Of(Sensor.GetSettings()).Words);
                break;
            case Call.Stop:
                Sensor.Stop();
                _f.Clock.Advance(QuietTime);
                Assert.Equal(ChipMode.Idle, _f.Chip.Mode);
                break;
            default:
                _f.Clock.Advance(31 * step.Number);
                break;
        }
    }

    /// <summary>The bits that a <see cref="Setup"/> has.</summary>
    private static int Known(int address) => address == 0 ? 0x007F : address == 1 ? 0x143F : 0xFFFF;

    private void Configure(Setup setup)
    {
        setup.ApplyTo(Sensor);
        Assert.Equal(setup, Setup.Of(Sensor.GetSettings()));
    }

    // Whatever was measured before has another field, so a stale result is a wrong one.
    private void MoveField(Step step) =>
        (_f.Field.X, _f.Field.Y, _f.Field.Z) = (step.Number % 4 == 0 ? 0 : 4 * step.Number, (-3 * step.Number) - 200, 4000 - (8 * step.Number));

    private void Start(Step step, Channels channels)
    {
        // A start that is refused would leave the last mode running, in the field that it had.
        if (step.Call == Call.StartWakeOnChange && Sensor.GetSettings() is var s && s.ResolutionX != s.ResolutionY)
        {
            channels &= ~Channels.Y;
            channels |= Channels.X;
        }

        (_mode, _channels) = (step.Call, channels);
        MoveField(step);
        Action start = step.Call switch
        {
            Call.StartSingle => () => Sensor.StartSingle(channels),
            Call.StartBurst => () => Sensor.StartBurst(channels),
            Call.StartTrigger => () => Sensor.StartTrigger(channels),
            _ => () => Sensor.StartWakeOnChange(channels, 50, 50, 1),
        };
        start();
    }

    private void ReadNext()
    {
        bool found = Sensor.TryRead(_f.Result, 0);
        if (!found && _mode == Call.StartTrigger)
        {
            _f.Clock.Advance(QuietTime);
            _f.PulseTrigger();
        }

        if (found || Sensor.TryRead(_f.Result, _mode == Call.StartWakeOnChange ? 25 : 60))
        {
            Assert.NotEqual(Call.StartWakeOnChange, _mode);
            AssertTrue(_channels);
        }
        else
        {
            Assert.True(_struck || _mode == Call.StartWakeOnChange, "A result is missing.");
        }
    }

    // The coarsest scale, because AutoGain may have changed it since.
    private void AssertTrue(Channels channels) =>
        SettingsProperties.AssertAgrees(_f, Setup.Of(Sensor.GetSettings()) with { Gain = 0 }, _f.Result, channels);

    private void AssertRecovers()
    {
        _f.Wire.BeforeCommand = null;
        _f.Clock.Advance(2000);

        // One call may still have to report the trouble.
        if (Record.Exception(() => Sensor.Read()) is { } failure)
        {
            Assert.True(_struck);
            if (Assert.IsType<Mlx90393Exception>(failure).Error == Mlx90393Error.MemoryError)
            {
                Sensor.Reset();
            }
        }

        Sensor.Read(Channels.All, _f.Result);
        AssertTrue(Channels.All);
        Assert.Equal(Setup.Of(Sensor.GetSettings()).Words, Enumerable.Range(0, 3).Select(address => _f.Memory.GetRam(address) & Known(address)));
        Assert.Equal((0x7200, 0x4534), (_f.Memory.GetRam(0) & 0xFF00, _f.Memory.GetRam(3)));
    }
}
