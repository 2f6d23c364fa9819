using System;

namespace Profile
{
    internal interface ICounter
    {
        int Count();
    }

    /// <summary>The opcodes that the weaver's OpcodeCosts puts a price on. Each figure includes a round of a loop.</summary>
    internal sealed class Operations : ICounter
    {
        private const int Rounds = 1000;

        private readonly byte[] _bytes = new byte[Rounds];
        private long _long = 1_000_000_007;
        private double _double = 1.5;
        private int _int = 7;

        private int Property => _int;

        public int Count() => _int;

        internal void Measure()
        {
            Marks.Measure("An empty loop", Rounds, Empty);
            Marks.Measure("Arithmetic on `int` fields", Rounds, OnInts);
            Marks.Measure("Arithmetic on `long` fields", Rounds, OnLongs);
            Marks.Measure("Arithmetic on `double` fields", Rounds, OnDoubles);
            Marks.Measure("Reading and writing an array", Rounds, OnArray);
            Marks.Measure("Reading a property", Rounds, ReadProperty);
            Marks.Measure("A static call", Rounds, CallStatic);
            Marks.Measure("An interface call", Rounds, CallInterface);
            Marks.Measure("A new array", Rounds, Allocate);
            Marks.Measure("An exception", Rounds / 10, Throw);
            Marks.Measure("A round of the pace loop of `check`", Rounds, rounds => new RotaryDemo.PaceLoop().Run(rounds));
        }

        private static void Empty(int rounds)
        {
            for (int i = 0; i < rounds; i++)
            {
            }
        }

        private static int Twice(int value) => value + value;

        private static void Fail() => throw new InvalidOperationException("An exception.");

        private static void Throw(int rounds)
        {
            for (int i = 0; i < rounds; i++)
            {
                try
                {
                    Fail();
                }
                catch (InvalidOperationException)
                {
                }
            }
        }

        private void OnInts(int rounds)
        {
            for (int i = 0; i < rounds; i++)
            {
                _int = ((_int * 3) + (i / 10)) & 0xFFFF;
            }
        }

        private void OnLongs(int rounds)
        {
            for (int i = 0; i < rounds; i++)
            {
                _long += _long > 0 ? i - (_long / 1000) : 1;
            }
        }

        private void OnDoubles(int rounds)
        {
            for (int i = 0; i < rounds; i++)
            {
                _double += _double < 1e9 ? (i - _double) * 0.25 / 3 : 1;
            }
        }

        private void OnArray(int rounds)
        {
            for (int i = 1; i < rounds; i++)
            {
                _bytes[i] = (byte)(_bytes[i - 1] + 1);
            }
        }

        private void ReadProperty(int rounds)
        {
            for (int i = 0; i < rounds; i++)
            {
                _int = Property;
            }
        }

        private void CallStatic(int rounds)
        {
            for (int i = 0; i < rounds; i++)
            {
                _int = Twice(i);
            }
        }

        private void CallInterface(int rounds)
        {
            ICounter self = this;
            for (int i = 0; i < rounds; i++)
            {
                _int = self.Count();
            }
        }

        private void Allocate(int rounds)
        {
            for (int i = 0; i < rounds; i++)
            {
                _int = new byte[5].Length;
            }
        }
    }
}
