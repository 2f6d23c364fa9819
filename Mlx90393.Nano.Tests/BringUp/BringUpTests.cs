using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using System.Threading;
using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.BringUp
{
    /// <summary>
    /// Checks a real sensor and its wiring, once <see cref="SensorWiring"/> is filled in. Keep magnets still meanwhile.
    /// Nothing is stored, so the sensor is as it was after its next reset.
    /// </summary>
    [TestClass]
    public class BringUpTests
    {
        [TestMethod]
        public void TheChipAnswers()
        {
            using Mlx90393Sensor sensor = new(OpenBus(), null, new SystemClock());

            Measurement result = sensor.Read();

            OutputHelper.WriteLine("ID " + sensor.Id + ", " + result.Temperature.ToString("F1") + " C");
            Expect.Between(-40, 125, result.Temperature, "The temperature is implausible. Is this an MLX90393?");
        }

        [TestMethod]
        public void RegistersReadBack()
        {
            const int UserWord = 0x1F;
            using Mlx90393Sensor sensor = new(OpenBus(), null, new SystemClock());
            int stored = sensor.ReadRegister(UserWord);

            foreach (int pattern in new[] { 0x0000, 0xFFFF, 0x55AA, 0xAA55, stored ^ 1 })
            {
                sensor.WriteRegister(UserWord, (ushort)pattern);
                Assert.AreEqual(pattern, (int)sensor.ReadRegister(UserWord), "Check the length of the wires, and the pull-ups.");
            }

            sensor.Reset();
            Assert.AreEqual(stored, (int)sensor.ReadRegister(UserWord), "A reset did not bring back the stored word.");
        }

        [TestMethod]
        public void IntFires()
        {
            using Mlx90393Sensor sensor = new(OpenBus(), null, new SystemClock());
            if (SensorWiring.IntPin == SensorWiring.None)
            {
                Assert.SkipTest("Fill in IntPin in BringUp/SensorWiring.cs.");
            }

            using GpioPin pin = new GpioController().OpenPin(SensorWiring.IntPin, PinMode.InputPullDown);
            AutoResetEvent edge = new(false);
            ConfigureSlowly(sensor);
            Assert.IsFalse((bool)pin.Read(), "INT is high with no result. Check its wire.");
            pin.ValueChanged += (sender, e) => edge.Set();

            sensor.StartSingle(Channels.All);

            Assert.IsTrue(edge.WaitOne(1000, false) && (bool)pin.Read(), "INT did not rise. Check its wire: it is the chip's pin 1, not INT/TRIG.");
            Assert.IsTrue(sensor.TryRead(new Measurement(), 1000), "INT rose with no result.");
            Assert.IsFalse((bool)pin.Read(), "INT did not fall after the read.");
        }

        [TestMethod]
        public void TheConversionTimeIsWithinTolerance()
        {
            const int ErrorBit = (int)ChipStatus.Error;
            IBus bus = OpenBus();
            SystemClock clock = new();
            using Mlx90393Sensor sensor = new(bus, null, clock);
            int typical = ConfigureSlowly(sensor).GetConversionMicroseconds(Channels.All);
            byte[] readMeasurement = { 0x4F };
            byte[] reply = new byte[9];

            // The driver would not ask before the slowest chip is done, so this asks by itself.
            sensor.StartSingle(Channels.All);
            long start = clock.Now;
            while (bus.Transfer(readMeasurement, reply) && (reply[0] & ErrorBit) != 0 && clock.Now - start < 2 * typical)
            {
            }

            // The datasheet allows 10 %, and the board's own delays get 2 %.
            double percent = 100.0 * (clock.Now - start) / typical;
            OutputHelper.WriteLine("The conversion took " + percent.ToString("F1") + " % of the typical time");
            Expect.Between(88, 112, percent, "Percent of the typical conversion time. Check the supply.");
        }

        [TestMethod]
        public void TheSelfTestCoilMovesZ()
        {
            using Mlx90393Sensor sensor = new(OpenBus(), null, new SystemClock());
            ConfigureSlowly(sensor);

            double shift = sensor.SelfTest();

            // Melexis gives neither size nor sign. At these settings a count is 1 µT, and the noise 0.4.
            OutputHelper.WriteLine("The coil moved Z by " + shift.ToString("F1") + " uT");
            Assert.IsTrue(shift > 4 || shift < -4, "The coil did not move Z.");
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

        /// <summary>The finest and quietest settings. They take 200 ms, beside which the interpreter's delays are small.</summary>
        private static Mlx90393Settings ConfigureSlowly(Mlx90393Sensor sensor)
        {
            Mlx90393Settings settings = sensor.GetSettings();
            settings.Gain = Gain.Level7;
            settings.Oversampling = Oversampling.Osr3;
            settings.Filter = DigitalFilter.Filter7;
            sensor.Configure(settings);
            return settings;
        }
    }
}
