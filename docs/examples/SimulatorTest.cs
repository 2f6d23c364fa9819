using System;
using Mlx90393.Nano;
using Mlx90393.Nano.Simulator;

namespace Examples
{
    /// <summary>Tests your own code against the simulated chip. It needs no hardware, so it runs on nanoCLR as it is.</summary>
    public static class SimulatorTest
    {
        public static void Run()
        {
            var magnet = new FixedField(0, 0, 8000);
            var rig = new Rig(magnet);
            using var sensor = new Mlx90393Sensor(rig.Bus, rig.IntPin, rig.Clock);
            Expect("closed", DoorState(sensor));

            magnet.Z = 50;
            Expect("open", DoorState(sensor));

            rig.Chip.Unplug();
            Expect("unknown", DoorState(sensor));

            rig.Chip.Plug();
            Expect("open", DoorState(sensor));
        }

        // The code under test. It takes the sensor from its caller, so it cannot tell the simulator from a chip.
        private static string DoorState(Mlx90393Sensor sensor)
        {
            try
            {
                Measurement field = sensor.Read(Channels.Z);
                return field.IsClipped || Math.Abs(field.Z) > 2000 ? "closed" : "open";
            }
            catch (Mlx90393Exception)
            {
                return "unknown";
            }
        }

        // In a unit test project, this is Assert.AreEqual.
        private static void Expect(string expected, string actual) =>
            Console.WriteLine(actual == expected ? "Passed: " + actual : "FAILED: " + actual + ", not " + expected);
    }
}
