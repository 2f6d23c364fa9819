using System;
using Mlx90393.Nano;

namespace RotaryDemo
{
    /// <summary>Looks at the field between the steps that need it still, and says what kind of magnet gives it. Fields are in microtesla.</summary>
    internal sealed class MagnetWatch
    {
        // Several readings at each look, because one could find a turning magnet back where it was.
        private const int Readings = 3;

        // Stands for an axis that is clipped at gain 0.
        private const double OutOfRange = 100_000;

        // Far above the Earth's field and the chip's offsets.
        private const double WeakestMagnet = 2000;

        private readonly ChipAccess _chip;
        private readonly Measurement _result = new();
        private Field _first;
        private bool _hasMoved;
        private bool _hasClipped;
        private bool _isAxial = true;

        internal MagnetWatch(ChipAccess chip) => _chip = chip;

        private string Problem => _hasClipped ? "the field is out of range" : _hasMoved ? "the magnet moved" : null;

        /// <summary>The step's finding, if the field was the same before and after it.</summary>
        internal Finding WhileStill(Step step)
        {
            if (_first == null)
            {
                Look();
            }

            Finding finding = null;
            try
            {
                finding = Problem == null ? step() : null;
            }
            catch (InvalidOperationException)
            {
                // An axis was clipped at a gain that held it a moment ago.
                _hasMoved = true;
            }

            Look();
            return Problem == null ? finding : Finding.Skip(Problem);
        }

        /// <summary>What all the looks have shown.</summary>
        internal Finding Judge()
        {
            string axial = "an axial magnet: its field is along Z. A shaft needs a diametric one";
            return _isAxial ? Finding.Warn(Problem == null ? axial : axial + ". Also, " + Problem)
                : Problem != null ? Finding.Warn(Problem)
                : Finding.Pass("the field stayed still");
        }

        private void Look()
        {
            _chip.Configure(Gain.Level0, Oversampling.Osr0, DigitalFilter.Filter6);
            for (int i = 0; i < Readings; i++)
            {
                Field field = Read();
                _first ??= field;
                _hasMoved |= field.DistanceTo(_first, 1) > _first.Tolerance;
                _isAxial &= Math.Abs(field.Z) > WeakestMagnet && field.Z * field.Z > 4 * ((field.X * field.X) + (field.Y * field.Y));
            }
        }

        private Field Read()
        {
            // A result does not say which of its axes is clipped, so they are then read one by one.
            _chip.Sensor.Read(Channels.XYZ, _result);
            return _result.IsClipped ? new(Read(Channels.X), Read(Channels.Y), Read(Channels.Z)) : new(_result.X, _result.Y, _result.Z);
        }

        private double Read(Channels axis)
        {
            _chip.Sensor.Read(axis, _result);
            _hasClipped |= _result.IsClipped;
            return _result.IsClipped ? OutOfRange : axis == Channels.X ? _result.X : axis == Channels.Y ? _result.Y : _result.Z;
        }
    }
}
