using System;
using Mlx90393.Nano.Storage;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>What a shaft's record means, in formats 1 and 2, and in the packed ones that also hold the field's strength. docs/development/record-formats.md describes them.</summary>
    internal sealed class RotaryRecord
    {
        // What was read, or the defaults unless the state is valid.
        internal readonly RecordState State;
        internal readonly Calibration Calibration;
        internal readonly double Zero;
        internal readonly Direction Direction;
        internal readonly double Hysteresis;

        /// <summary>Null if the record holds neither limits nor a hysteresis.</summary>
        internal readonly FieldLimits Limits;

        private const int HeaderLength = Record.HeaderLength;

        // The low byte of word 1. Format 1 has only the first two.
        private const int ClockwiseFlag = 0x01;
        private const int CalibratedFlag = 0x02;
        private const int SettingsFlag = Record.SettingsFlag;
        private const int HarmonicsFlag = Record.HarmonicsFlag;
        private const int PlaneShift = 4;
        private const int CoarsenessShift = 6;

        // A packed record always has a calibration, so there this bit says whether its harmonics give its ripple.
        private const int RippleFlag = CalibratedFlag;

        // Where a packed record's data has its parts. The ellipse comes first, and the harmonics or the ripple last.
        private const int PackedZero = 4;
        private const int PackedRadius = 5;
        private const int PackedSettings = 6;
        private const int PackedSettingsWords = 4;
        private const int RippleWords = 2;

        private const int LargestLimit = 0xFFFFF;

        // A packed limit from here on is in steps of 10 µT, and has this bit set.
        private const int CoarseLimit = 0x8000;

        private const double CountsPerMicrotesla = 4;
        private const double CountsPerZeroDegree = 65536 / 360.0;
        private const double CountsPerHysteresisDegree = 500;
        private const double CountsPerHarmonicDegree = 1000;
        private const double MicroteslaPerRadiusCount = 2;
        private const double CountsPerRipple = 10_000;

        // The gain ratio g is stored as g − 1 in format 1, and as (g − 1) / (g + 1) in format 2.
        private const double CountsPerGainRatio1 = 100_000;
        private const double CountsPerGainRatio2 = 40_000;
        private const double CountsPerDegree1 = 1000;
        private const double CountsPerDegree2 = 400;

        internal RotaryRecord(Record record)
        {
            State = record.StateFor(RecordKind.Rotary);
            if (State != RecordState.Valid)
            {
                return;
            }

            int flags = record.Flags;
            bool isPacked = record.Format > 2;
            int[] words = isPacked ? record.Unpack() : record.Words;
            if (isPacked && words.Length != PackedLength(flags))
            {
                State = RecordState.Damaged;
                return;
            }

            Calibration calibration = isPacked ? ReadPacked(words, flags)
                : record.Format == 1 ? ReadCalibration1(words)
                : ReadCalibration2(words, flags, 2, HarmonicsIndex(words));
            bool hasSettings = record.Format != 1 && (flags & SettingsFlag) != 0;
            FieldLimits limits = hasSettings ? ReadLimits(words, isPacked) : null;
            double hysteresis = hasSettings ? words[isPacked ? PackedSettings + 3 : HeaderLength + 4] / CountsPerHysteresisDegree : 0;
            if (calibration == null || (hasSettings && limits == null) || hysteresis > 90)
            {
                State = RecordState.Damaged;
                return;
            }

            Calibration = isPacked || (flags & CalibratedFlag) != 0 ? calibration : null;
            Zero = words[isPacked ? PackedZero : 6] / CountsPerZeroDegree;
            Direction = (flags & ClockwiseFlag) != 0 ? Direction.Clockwise : Direction.Counterclockwise;
            Limits = limits;
            Hysteresis = hysteresis;
        }

        /// <summary>Returns a valid record from a program's bytes, or throws.</summary>
        internal static RotaryRecord Parse(byte[] bytes)
        {
            RotaryRecord record = new(RecordBytes.Parse(bytes, RecordKind.Rotary));
            RecordBytes.RequireValid(record.State);
            return record;
        }

        /// <summary>A record in the oldest format that can hold everything.</summary>
        internal static Record Encode(Calibration calibration, double zero, Direction direction, FieldLimits limits, double hysteresis)
        {
            bool hasSettings = !limits.AreDefault || hysteresis != 0;
            int flags = (direction == Direction.Clockwise ? ClockwiseFlag : 0) | (hasSettings ? SettingsFlag : 0) | FlagsOf(calibration);
            if (calibration != null && calibration.Radius > 0)
            {
                return EncodePacked(calibration, flags, zero, limits, hysteresis);
            }

            bool isFormat1 = !hasSettings && (calibration == null || calibration.IsSlight);
            int[] words = Record.Begin(isFormat1 ? 1 : 2, flags);
            words[6] = ToWord(zero * CountsPerZeroDegree);
            if (calibration != null)
            {
                WriteCalibration(calibration, isFormat1, words, 2, HarmonicsIndex(words));
            }

            if (hasSettings)
            {
                WriteSettings(limits, hysteresis, words);
            }

            return Record.Seal(words);
        }

        private static Record EncodePacked(Calibration calibration, int flags, double zero, FieldLimits limits, double hysteresis)
        {
            int[] data = new int[PackedLength(flags)];
            WriteCalibration(calibration, false, data, 0, data.Length - Harmonics.Terms);
            data[PackedZero] = ToWord(zero * CountsPerZeroDegree);
            data[PackedRadius] = ToWord(calibration.Radius / MicroteslaPerRadiusCount);
            if ((flags & SettingsFlag) != 0)
            {
                data[PackedSettings] = PackLimit(limits.NoMagnet);
                data[PackedSettings + 1] = PackLimit(limits.Weak);
                data[PackedSettings + 2] = PackLimit(limits.Strong);
                data[PackedSettings + 3] = ToWord(hysteresis * CountsPerHysteresisDegree);
            }

            if (calibration.Harmonics == null)
            {
                data[data.Length - 2] = ToWord(calibration.Ripple.X * CountsPerRipple);
                data[data.Length - 1] = ToWord(calibration.Ripple.Y * CountsPerRipple);
            }

            return Record.Pack(RecordKind.Rotary, calibration.Harmonics != null && calibration.Ripple != null ? flags : flags & ~RippleFlag, data);
        }

        private static int FlagsOf(Calibration calibration)
        {
            if (calibration == null)
            {
                return 0;
            }

            int plane = calibration.Axes == Channels.XY ? 0 : (calibration.Axes & Channels.X) != 0 ? 1 : 2;
            return CalibratedFlag | (calibration.Harmonics != null ? HarmonicsFlag : 0) | (plane << PlaneShift) | (CoarsenessOf(calibration) << CoarsenessShift);
        }

        private static Calibration ReadPacked(int[] data, int flags)
        {
            Calibration calibration = ReadCalibration2(data, flags, 0, data.Length - Harmonics.Terms);
            if (calibration == null || data[PackedRadius] == 0)
            {
                return null;
            }

            Phasor ripple = calibration.Harmonics == null
                ? new Phasor(Record.ToSigned(data[data.Length - 2]) / CountsPerRipple, Record.ToSigned(data[data.Length - 1]) / CountsPerRipple)
                : (flags & RippleFlag) != 0 ? calibration.Harmonics.Ripple : null;
            calibration = calibration.WithStrength(MicroteslaPerRadiusCount * data[PackedRadius], ripple);
            return calibration.IsPlausible ? calibration : null;
        }

        private static Calibration ReadCalibration1(int[] words)
        {
            Calibration calibration = new(
                Record.ToSigned(words[2]) / CountsPerMicrotesla,
                Record.ToSigned(words[3]) / CountsPerMicrotesla,
                1 + (Record.ToSigned(words[4]) / CountsPerGainRatio1),
                Record.ToSigned(words[5]) / CountsPerDegree1);
            return calibration.IsSlight ? calibration : null;
        }

        private static Calibration ReadCalibration2(int[] words, int flags, int ellipseIndex, int harmonicsIndex)
        {
            int plane = (flags >> PlaneShift) & 3;
            double step = OffsetStep(flags >> CoarsenessShift);
            double gain = Record.ToSigned(words[ellipseIndex + 2]) / CountsPerGainRatio2;
            Calibration calibration = new(
                step * Record.ToSigned(words[ellipseIndex]),
                step * Record.ToSigned(words[ellipseIndex + 1]),
                (1 + gain) / (1 - gain),
                Record.ToSigned(words[ellipseIndex + 3]) / CountsPerDegree2,
                plane == 0 ? Channels.XY : plane == 1 ? Channels.X | Channels.Z : Channels.Y | Channels.Z,
                (flags & HarmonicsFlag) != 0 ? ReadHarmonics(words, harmonicsIndex) : null);
            return plane < 3 && calibration.IsPlausible ? calibration : null;
        }

        private static Harmonics ReadHarmonics(int[] words, int index)
        {
            double[] amplitudes = new double[Harmonics.Terms];
            for (int i = 0; i < Harmonics.Terms; i++)
            {
                amplitudes[i] = Record.ToSigned(words[index + i]) / CountsPerHarmonicDegree;
            }

            return new Harmonics(amplitudes);
        }

        private static FieldLimits ReadLimits(int[] words, bool isPacked)
        {
            int noMagnet = ReadLimit(words, 0, isPacked);
            int weak = ReadLimit(words, 1, isPacked);
            int strong = ReadLimit(words, 2, isPacked);
            return noMagnet > 0 && weak >= noMagnet && strong >= weak ? new FieldLimits(noMagnet, weak, strong) : null;
        }

        private static int ReadLimit(int[] words, int index, bool isPacked)
        {
            if (isPacked)
            {
                int word = words[PackedSettings + index];
                return word < CoarseLimit ? word : 10 * (word - CoarseLimit);
            }

            // Format 2 has 20 bits: a word of its own, and a nibble of the word after the three.
            return words[HeaderLength + index] | (((words[HeaderLength + 3] >> (4 * index)) & 0xF) << 16);
        }

        private static int PackLimit(int limit) => limit < CoarseLimit ? limit : CoarseLimit + Math.Min((int)((limit / 10.0) + 0.5), CoarseLimit - 1);

        private static void WriteCalibration(Calibration calibration, bool isFormat1, int[] words, int ellipseIndex, int harmonicsIndex)
        {
            double step = OffsetStep(CoarsenessOf(calibration));
            double gain = calibration.GainRatio;
            words[ellipseIndex] = ToWord(calibration.OffsetX / step);
            words[ellipseIndex + 1] = ToWord(calibration.OffsetY / step);
            words[ellipseIndex + 2] = ToWord(isFormat1 ? (gain - 1) * CountsPerGainRatio1 : (gain - 1) / (gain + 1) * CountsPerGainRatio2);
            words[ellipseIndex + 3] = ToWord(calibration.NonOrthogonality * (isFormat1 ? CountsPerDegree1 : CountsPerDegree2));
            for (int i = 0; calibration.Harmonics != null && i < Harmonics.Terms; i++)
            {
                words[harmonicsIndex + i] = ToWord(calibration.Harmonics.Amplitude(i) * CountsPerHarmonicDegree);
            }
        }

        private static void WriteSettings(FieldLimits limits, double hysteresis, int[] words)
        {
            int[] microtesla = { limits.NoMagnet, limits.Weak, limits.Strong };
            for (int i = 0; i < microtesla.Length; i++)
            {
                // No field that the chip can measure comes near the largest limit.
                int limit = microtesla[i] < LargestLimit ? microtesla[i] : LargestLimit;
                words[HeaderLength + i] = limit & 0xFFFF;
                words[HeaderLength + 3] |= limit >> 16 << (4 * i);
            }

            words[HeaderLength + 4] = ToWord(hysteresis * CountsPerHysteresisDegree);
        }

        private static int HarmonicsIndex(int[] words) => HeaderLength + ((words[1] & SettingsFlag) != 0 ? Record.SettingsWords : 0);

        private static int PackedLength(int flags) =>
            PackedSettings + ((flags & SettingsFlag) != 0 ? PackedSettingsWords : 0) + ((flags & HarmonicsFlag) != 0 ? Harmonics.Terms : RippleWords);

        private static int CoarsenessOf(Calibration calibration) => calibration.HasOffsetsWithin(8000) ? 0 : calibration.HasOffsetsWithin(32_000) ? 1 : 2;

        private static double OffsetStep(int coarseness) => (1 << (2 * (coarseness & 3))) / CountsPerMicrotesla;

        private static int ToWord(double value) => (int)Angles.Nearest(value) & 0xFFFF;
    }
}
