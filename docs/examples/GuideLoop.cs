using System;
using System.Device.Gpio;
using System.Device.I2c;
using System.IO.Ports;
using System.Text;
using System.Threading;
using Mlx90393.Nano;

namespace Examples
{
    /// <summary>
    /// The rotary example of Melexis' Getting Started Guide (pages 20 to 22), step by step: an angle on the UART about ten times a second.
    /// A fault throws. RotaryAngle shows the encoder, which recovers from faults, counts turns and can be calibrated.
    /// </summary>
    public static class GuideLoop
    {
        // The guide's settings as registers 0 to 2: gain 5 and HALLCONF 0xC; no options; filter 5 and RES 1.
        private static readonly ushort[] GuideWords = { 0x005C, 0x0000, 0x02B4 };

        // The range of X and Y at RES 2, in millitesla, for gains 0 to 7.
        private static readonly int[] Range = { 66, 52, 39, 33, 26, 22, 17, 13 };

        public static void Run(string port = "COM2", int intPin = 4, int samples = int.MaxValue)
        {
            using var uart = new SerialPort(port, 115200);
            using GpioPin interrupt = new GpioController().OpenPin(intPin, PinMode.InputPullDown);
            using var sensor = new Mlx90393Sensor(I2cDevice.Create(new I2cConnectionSettings(1, Mlx90393Sensor.DefaultI2cAddress)), interrupt);
            uart.Open();

            // Read ID1, ID2 and ID3.
            Send(uart, "ID " + sensor.Id);

            // WR and RR for registers 0, 1 and 2.
            bool changed = false;
            for (int address = 0; address < GuideWords.Length; address++)
            {
                ushort before = sensor.ReadRegister(address);
                sensor.WriteRegister(address, GuideWords[address]);
                changed |= sensor.ReadRegister(address) != before;
            }

            // HS stores them for good. It needs a supply of 3.3 V or more, and wears the memory, so it is sent only once.
            if (changed)
            {
                sensor.Store();
            }

            // The guide's settings wrap unseen at 16 mT. RES 2 cannot wrap, and gain 0 fits any of the guide's magnets.
            Mlx90393Settings settings = sensor.GetSettings();
            settings.SetResolution(Resolution.Res2);
            settings.Gain = Gain.Level0;
            sensor.Configure(settings);

            var field = new Measurement();
            for (int sample = 0; sample < samples; sample++)
            {
                // SM starts a conversion. TryRead waits for the INT interrupt, and then sends RM.
                sensor.StartSingle(Channels.XY);
                sensor.TryRead(field, int.MaxValue);

                // Compute the norm and update the gain: WR and RR for register 0.
                double norm = field.IsClipped ? Range[0] : Math.Sqrt((field.X * field.X) + (field.Y * field.Y)) / 1000;
                Gain gain = NextGain(settings.Gain, norm);
                if (gain != settings.Gain)
                {
                    settings.Gain = gain;
                    sensor.Configure(settings);
                }

                // Compute the angle, and send it to the PC.
                Send(uart, field.IsClipped ? "Clipped" : $"{Degrees(field):F2} deg, {norm:F2} mT, next gain {(int)gain}");
                Thread.Sleep(90);
            }
        }

        // The guide gives no rule. This one keeps the norm between 50 and 80 % of the range, a band wider than any step of the gain.
        // It trusts the chip to clip a field that jumps out of the range. AutoGain does not need to.
        private static Gain NextGain(Gain gain, double norm)
        {
            while (gain > Gain.Level0 && norm > 0.8 * Range[(int)gain])
            {
                gain--;
            }

            return gain < Gain.Level7 && norm < 0.5 * Range[(int)gain] ? gain + 1 : gain;
        }

        private static double Degrees(Measurement field) => ((Math.Atan2(field.Y, field.X) * 180 / Math.PI) + 360) % 360;

        private static void Send(SerialPort uart, string text)
        {
            byte[] line = Encoding.UTF8.GetBytes(text + "\r\n");
            uart.Write(line, 0, line.Length);
        }
    }
}
