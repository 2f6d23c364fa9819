using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using Mlx90393.Nano.Platform;
using nanoFramework.TestFramework;
using RotaryDemo;

namespace Mlx90393.Nano.Tests.BringUp
{
    /// <summary>
    /// The firmware's <c>check</c> as tests, for a real sensor once <see cref="SensorWiring"/> is filled in.
    /// Keep magnets still meanwhile. Nothing is stored.
    /// </summary>
    [TestClass]
    public class BringUpTests
    {
        private static CheckReport _report;

        [Setup]
        public void RunTheCheck()
        {
            _report = null;
            IBus bus = OpenBus();
            using GpioPin pin = SensorWiring.IntPin == SensorWiring.None ? null : new GpioController().OpenPin(SensorWiring.IntPin, PinMode.InputPullDown);
            IDataReady dataReady = pin == null ? null : new InterruptPin(pin);
            SystemClock clock = new();
            using Mlx90393Sensor sensor = new(bus, dataReady, clock);

            _report = new SelfCheck(sensor, bus, dataReady, clock).Run(OutputHelper.WriteLine);
        }

        [TestMethod]
        public void TheChipAnswers() => ExpectPass("sensor");

        [TestMethod]
        public void RegistersReadBack() => ExpectPass("registers");

        [TestMethod]
        public void TheConversionTimeIsWithinTolerance() => ExpectPass("clock");

        [TestMethod]
        public void IntFires()
        {
            if (SensorWiring.IntPin == SensorWiring.None)
            {
                Assert.SkipTest("Fill in IntPin in BringUp/SensorWiring.cs.");
            }

            ExpectPass("INT");
        }

        [TestMethod]
        public void NoStepFails() => Assert.IsNull(Report().Failures, "These steps failed: " + Report().Failures);

        private static CheckReport Report()
        {
            Assert.IsNotNull(_report, "The check did not start. See RunTheCheck.");
            return _report;
        }

        private static void ExpectPass(string step)
        {
            Finding finding = Report().Find(step);
            if (finding == null)
            {
                Assert.SkipTest("The check stopped at an earlier error.");
            }

            Assert.IsTrue(finding.Verdict == Verdict.Passed, finding.Text);
        }

        private static IBus OpenBus()
        {
            if (SensorWiring.I2cBus == SensorWiring.None && SensorWiring.SpiBus == SensorWiring.None)
            {
                Assert.SkipTest("This needs a real sensor. Fill in BringUp/SensorWiring.cs.");
            }

            SensorWiring.MapPins();
            if (SensorWiring.I2cBus != SensorWiring.None)
            {
                return new I2cBus(I2cDevice.Create(new I2cConnectionSettings(SensorWiring.I2cBus, SensorWiring.I2cAddress)));
            }

            Assert.AreNotEqual(SensorWiring.None, SensorWiring.ChipSelectPin, "Fill in ChipSelectPin in BringUp/SensorWiring.cs.");
            return new SpiBus(SpiDevice.Create(new SpiConnectionSettings(SensorWiring.SpiBus, SensorWiring.ChipSelectPin) { Mode = SpiMode.Mode3 }));
        }
    }
}
