using Mlx90393.Nano;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;

namespace Mlx90393.Tests.Storage;

/// <summary>A fault after each transfer of a store in turn. The NVRAM must end with all of its old words or all of the new ones.</summary>
public class InterruptedSaveTests
{
    private const int UserWord = 0x1F;
    private const int UserValue = 0x1234;

    public enum Bus
    {
        I2c,
        SpiFloatingHigh,
        SpiFloatingLow,
    }

    public enum Fault
    {
        /// <summary>The chip has started again before the next transfer, so nothing shows it.</summary>
        SilentReset,

        /// <summary>The next transfers find the chip starting.</summary>
        Reset,

        /// <summary>It is gone for three transfers.</summary>
        ShortUnplugging,

        /// <summary>It is gone until the call has returned.</summary>
        Unplugging,
    }

    public static TheoryData<Bus, Fault> Faults
    {
        get
        {
            TheoryData<Bus, Fault> all = [];
            foreach (Bus bus in Enum.GetValues<Bus>())
            {
                Array.ForEach(Enum.GetValues<Fault>(), fault => all.Add(bus, fault));
            }

            return all;
        }
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void FromFormat1ToFormat2WithAUserWord(Bus bus, Fault fault) => SweepSave(bus, fault, oldHysteresis: 0, newHysteresis: 1, withUserWord: true);

    [Theory]
    [MemberData(nameof(Faults))]
    public void FromFormat2ToFormat1(Bus bus, Fault fault) => SweepSave(bus, fault, oldHysteresis: 1, newHysteresis: 0, withUserWord: false);

    [Theory]
    [MemberData(nameof(Faults))]
    public void TheDriversStore(Bus bus, Fault fault) => Sweep(bus, fault, bench =>
    {
        Mlx90393Sensor sensor = bench.Sensor;
        sensor.Reset();
        int[] old = bench.Nvram();
        int[] wanted = [.. old];
        (int Address, ushort Value)[] words = [(0, 0x003C), (2, 0x0554), (0x0A, 7), (UserWord, UserValue)];
        int written = 0;
        void WriteAndStore()
        {
            // A program repeats only the call that threw.
            for (; written < words.Length; written++)
            {
                wanted[words[written].Address] = words[written].Value;
                sensor.WriteRegister(words[written].Address, words[written].Value);
            }

            sensor.Store();
        }

        Mlx90393Exception? failure = bench.Interrupt(WriteAndStore);

        Assert.Equal(failure == null || !bench.Nvram().SequenceEqual(old) ? wanted : old, bench.Nvram());
        bench.Mend();

        // A failed write does not show what else the reset has undone. The store after it does.
        if (written < words.Length && Record.Exception(WriteAndStore) != null)
        {
            Assert.Equal(old, bench.Nvram());
        }

        WriteAndStore();
        Assert.Equal(wanted, bench.Nvram());
    });

    [Theory]
    [MemberData(nameof(Faults))]
    public void TheFirstStartsStore(Bus bus, Fault fault) => Sweep(bus, fault, bench =>
    {
        bench.Memory.Preload(1, 0x0005);
        bench.Memory.Preload(UserWord, UserValue);
        int[] old = bench.Nvram();
        int[] wanted = [0x005C, 0x0000, 0x02B4, .. old[3..]];
        bench.Memory.Stored += () => Assert.Equal(bench.Memory.GetNvram(0) == old[0] ? old : wanted, bench.Nvram());
        bench.Memory.Stored += () => bench.EndsAfter(40);
        var encoder = new RotaryEncoder(bench.Sensor) { StoresBaseSettings = true };
        List<RotaryNotice> notices = [];
        encoder.Noticed += notices.Add;

        Assert.Null(bench.Interrupt(() => encoder.Update()));
        bench.Mend();
        ReadAngle(encoder);

        Assert.Equal(notices.Contains(RotaryNotice.SettingsNotStored) ? old : wanted, bench.Nvram());
    });

    private static void SweepSave(Bus bus, Fault fault, double oldHysteresis, double newHysteresis, bool withUserWord) => Sweep(bus, fault, bench =>
    {
        var encoder = new RotaryEncoder(bench.Sensor) { Zero = 10, Hysteresis = oldHysteresis };
        int[] oldRecord = Words(encoder.ExportRecord());
        Assert.All(oldRecord, (word, index) => bench.Memory.Preload(0x0A + index, word));
        ReadAngle(encoder);
        int[] old = bench.Nvram();

        encoder.ImportRecord(Convert.FromHexString("524F01030640F9C00BB803E840006C2B"));
        encoder.Zero = 200;
        encoder.Hysteresis = newHysteresis;
        int[] wanted = [0x005C, 0x0000, 0x02B4, .. old[3..10], .. new int[22]];
        Words(encoder.ExportRecord()).CopyTo(wanted, 0x0A);
        if (withUserWord)
        {
            bench.Sensor.WriteRegister(UserWord, UserValue);
            wanted[UserWord] = UserValue;
        }

        Mlx90393Exception? failure = bench.Interrupt(() => encoder.Save());

        bool isNew = !bench.Nvram().SequenceEqual(old);
        Assert.Equal(isNew || failure == null ? wanted : old, bench.Nvram());
        bool isUnknown = encoder.RecordState == RecordState.Unknown;
        Assert.True(isUnknown || encoder.RecordState == RecordState.Valid);
        if (failure != null)
        {
            Assert.Contains(isUnknown ? "not known yet" : isNew ? "new record was saved" : "unchanged", failure.Message);
        }

        // What was to be saved is still in use, so saving again is all that it takes.
        bench.Mend();
        ReadAngle(encoder);
        Assert.Equal(RecordState.Valid, encoder.RecordState);
        encoder.Save();
        Assert.Equal(wanted, bench.Nvram());
    });

    private static void Sweep(Bus bus, Fault fault, Action<Bench> run)
    {
        Bench bench;
        int transfer = 0;
        do
        {
            bench = new Bench(bus, fault, ++transfer);
            Exception? error = Record.Exception(() => run(bench));
            Assert.True(error == null, $"After transfer {transfer}: {error}");
        }
        while (bench.HasStruck);

        // A store reads 32 words twice.
        Assert.True(transfer > 64);
    }

    private static void ReadAngle(RotaryEncoder encoder)
    {
        int readings = 0;
        for (int update = 0; readings < 3; update++)
        {
            Assert.True(update < 200, encoder.Fault?.Message);
            readings += encoder.Update() && encoder.Reading.HasAngle ? 1 : 0;
        }
    }

    private static int[] Words(byte[] bytes) => [.. bytes.Chunk(2).Select(pair => (pair[0] << 8) | pair[1])];

    private sealed class Bench
    {
        private readonly Rig _rig;
        private readonly Fault _fault;
        private readonly int _strikesAfter;
        private int _last = int.MaxValue;
        private int _transfers;

        public Bench(Bus bus, Fault fault, int transfer)
        {
            _rig = new Rig(new Magnet(20), bus != Bus.I2c);
            _rig.Chip.Traits.FloatingMiso = (byte)(bus == Bus.SpiFloatingLow ? 0x00 : 0xFF);
            _fault = fault;
            _strikesAfter = transfer;
            Sensor = new Mlx90393Sensor(_rig.Bus, _rig.IntPin, _rig.Clock);
        }

        public Mlx90393Sensor Sensor { get; }

        public ChipMemory Memory => _rig.Chip.Memory;

        public bool HasStruck { get; private set; }

        public int[] Nvram() => [.. Enumerable.Range(0, 0x20).Select(Memory.GetNvram)];

        /// <summary>Leaves out of the sweep whatever comes more than so many transfers from now.</summary>
        public void EndsAfter(int transfers) => _last = _transfers + transfers;

        /// <summary>Runs the action with the fault in it, and returns its failure.</summary>
        public Mlx90393Exception? Interrupt(Action action)
        {
            _rig.Bus.Transferred += OnTransfer;
            Exception? failure = Record.Exception(action);
            _rig.Bus.Transferred -= OnTransfer;
            return failure == null ? null : Assert.IsType<Mlx90393Exception>(failure);
        }

        public void Mend()
        {
            _rig.Chip.Plug();
            _rig.Clock.Advance(2000);
        }

        private void OnTransfer(byte[] command, byte[] reply)
        {
            _transfers++;
            if (_transfers == _strikesAfter && _transfers <= _last)
            {
                HasStruck = true;
                _rig.Chip.Unplug();
                if (_fault == Fault.SilentReset)
                {
                    Mend();
                }
            }

            if (_fault == Fault.Reset || (_fault == Fault.ShortUnplugging && _transfers == _strikesAfter + 3))
            {
                _rig.Chip.Plug();
            }
        }
    }
}
