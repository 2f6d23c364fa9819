using Mlx90393.Nano.Storage;

namespace Mlx90393.Nano.Positioning
{
    /// <summary>Packs numbers into a record's words, as signed multiples of a step, one after another and highest bit first.</summary>
    internal sealed class BitLayout
    {
        private readonly int[] _runs;

        /// <param name="runs">Three numbers for each run of like values: how many there are, the bits of each, and the steps that make 1.</param>
        internal BitLayout(int[] runs) => _runs = runs;

        /// <exception cref="System.InvalidOperationException">A value is too large for its bits.</exception>
        internal int[] Pack(double[] values)
        {
            int[] words = new int[Record.MostData];
            int index = 0;
            int place = 0;
            for (int run = 0; run < _runs.Length; run += 3)
            {
                int sign = 1 << (_runs[run + 1] - 1);
                for (int i = 0; i < _runs[run]; i++)
                {
                    double steps = values[index++] * _runs[run + 2];
                    Require.State(steps > -sign && steps < sign - 1, "The points fit no smooth motion of a magnet. Check them, and spread them evenly.");
                    int whole = (int)(steps < 0 ? steps - 0.5 : steps + 0.5);
                    for (int bit = sign; bit != 0; bit >>= 1, place++)
                    {
                        words[place >> 4] |= (whole & bit) != 0 ? 0x8000 >> (place & 15) : 0;
                    }
                }
            }

            return words;
        }

        internal double[] Unpack(int[] words, int count)
        {
            double[] values = new double[count];
            int index = 0;
            int place = 0;
            for (int run = 0; run < _runs.Length; run += 3)
            {
                int sign = 1 << (_runs[run + 1] - 1);
                for (int i = 0; i < _runs[run]; i++)
                {
                    int whole = 0;
                    for (int bit = sign; bit != 0; bit >>= 1, place++)
                    {
                        whole |= (words[place >> 4] & (0x8000 >> (place & 15))) != 0 ? bit : 0;
                    }

                    values[index++] = ((whole ^ sign) - sign) / (double)_runs[run + 2];
                }
            }

            return values;
        }
    }
}
