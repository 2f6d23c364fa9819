using System;
using Mlx90393.Nano.Simulator;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Support
{
    /// <summary>Changes some settings.</summary>
    public delegate void SettingsEditor(Mlx90393Settings settings);

    /// <summary>A sensor on a factory-new, noiseless simulated chip. Nothing has been sent yet.</summary>
    public sealed class Fixture
    {
        /// <param name="spi">True for SPI, false for I2C.</param>
        /// <param name="pin">Whether the sensor is given INT.</param>
        /// <param name="field">The field, or null for <see cref="Field"/>.</param>
        /// <param name="clock">A clock with another resolution or sleep step, or one to share.</param>
        public Fixture(bool spi = false, bool pin = true, IField field = null, SimulatedClock clock = null)
        {
            Rig = new Rig(field ?? Field, spi, clock);
            Chip.Traits.Noise = false;
            Wire = new Wire(Rig.Bus);
            SensorClock = new BriskClock(Rig.Clock);
            Sensor = new Mlx90393Sensor(Wire, pin ? Rig.IntPin : null, SensorClock);
        }

        /// <summary>The default field. No two axes are alike, and it fits every gain and resolution.</summary>
        public FixedField Field { get; } = new FixedField(1200, -2400, 3600);

        public Rig Rig { get; }

        public Wire Wire { get; }

        public BriskClock SensorClock { get; }

        public Mlx90393Sensor Sensor { get; }

        /// <summary>An object to read into.</summary>
        public Measurement Result { get; } = new Measurement();

        public SimulatedChip Chip => Rig.Chip;

        public ChipMemory Memory => Rig.Chip.Memory;

        public SimulatedClock Clock => Rig.Clock;

        /// <summary>A sensor that has been started, with gain 7, RES 0 and the fastest filter: words 007C, 0000, 0008, of which the last is not stored.</summary>
        public static Fixture Started(bool spi = false, bool pin = true)
        {
            Fixture fixture = new(spi, pin);
            fixture.Sensor.WriteRegister(2, 0x0008);
            return fixture;
        }

        public void Configure(SettingsEditor edit)
        {
            Mlx90393Settings settings = Sensor.GetSettings();
            edit(settings);
            Sensor.Configure(settings);
        }

        /// <summary>From now on, the reply to each command that starts with this byte is replaced.</summary>
        public void Forge(int opcode, string reply) => Rig.Bus.Transferred += (command, real) =>
        {
            if (command[0] == opcode)
            {
                Hex.Parse(reply).CopyTo(real, 0);
            }
        };

        /// <summary>The action must be refused with this type of exception, before anything is sent.</summary>
        public Exception ExpectRefusal(Type type, Action action)
        {
            int transfers = Rig.Bus.TransferCount;
            Exception refusal = Expect.Throws(type, action);
            Assert.AreEqual(transfers, Rig.Bus.TransferCount, "Something was sent.");
            return refusal;
        }

        /// <summary>A dip in the chip's supply, and the time that it needs to answer again.</summary>
        public void ResetChip()
        {
            Chip.Reset();
            Clock.Advance(2000);
        }

        /// <summary>The result must hold these channels, and each must be <see cref="Field"/> or the chip's temperature.</summary>
        public void ExpectTruth(Measurement result, Channels channels = Channels.All)
        {
            // The largest count at gain 7, which is that of Z at RES 3.
            const double Count = 2;
            Assert.AreEqual((int)channels, (int)result.Channels, "Channels");
            Expect.Field(Field.X, (channels & Channels.X) != 0 ? result.X : Field.X, Count, "X");
            Expect.Field(Field.Y, (channels & Channels.Y) != 0 ? result.Y : Field.Y, Count, "Y");
            Expect.Field(Field.Z, (channels & Channels.Z) != 0 ? result.Z : Field.Z, Count, "Z");
            Expect.Near(Chip.Celsius, (channels & Channels.Temperature) != 0 ? result.Temperature : Chip.Celsius, 0.03, "Temperature");
        }

        /// <summary>The next result of whatever was started must come within the timeout, and be true.</summary>
        public void ExpectNext(Channels channels = Channels.All, int timeout = 100)
        {
            Assert.IsTrue(Sensor.TryRead(Result, timeout), "No result came.");
            ExpectTruth(Result, channels);
        }

        public void PulseTrigger()
        {
            Chip.DriveTrigger(true);
            Clock.Advance(10);
            Chip.DriveTrigger(false);
        }
    }
}
