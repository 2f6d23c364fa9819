using System.Buffers.Binary;
using System.Text;

namespace Mlx90393.NanoClr;

/// <summary>One assembly in nanoFramework's v1 format (CLR_RECORD_ASSEMBLY in nf-interpreter).</summary>
internal sealed class PeFile(byte[] bytes)
{
    private const int HeaderCrcAt = 8;
    private const int BodyCrcAt = 12;
    private const int NameAt = 36;
    private const int TableOffsetsAt = 40;
    private const int HeaderSize = 124;
    private const int StringTable = 11;
    private const int EndOfAssembly = 15;

    public byte[] Bytes => bytes;

    /// <summary>Equal for two assemblies exactly when their names are.</summary>
    public string Name
    {
        get
        {
            int index = BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(NameAt));
            Span<byte> strings = Strings(bytes);

            // Common strings, such as "mscorlib" and "Min", live in a table inside the interpreter. Their index stands in for them.
            return index < strings.Length ? Encoding.UTF8.GetString(strings[index..][..strings[index..].IndexOf((byte)0)]) : $"#{index}";
        }
    }

    /// <summary>Splits a deployment image the way the firmware walks its flash.</summary>
    public static List<PeFile> Split(ReadOnlySpan<byte> image)
    {
        List<PeFile> assemblies = [];
        while (!image.IsEmpty)
        {
            int size = image.Length >= HeaderSize && image.StartsWith("NFMRK1"u8) ? TableOffset(image, EndOfAssembly) : 0;
            int padded = (size + 3) & ~3;
            if (size < HeaderSize || size > image.Length || padded > image.Length)
            {
                throw new FailureException($"Not a nanoFramework image: assembly {assemblies.Count + 1} has no header or is cut short.");
            }

            assemblies.Add(new PeFile(image[..size].ToArray()));
            image = image[padded..];
        }

        return assemblies;
    }

    /// <summary>A copy in which these entries of the string table are in lower case. No code or offset changes.</summary>
    public PeFile WithLowerCase(IEnumerable<string> names)
    {
        byte[] copy = [.. bytes];
        Span<byte> strings = Strings(copy);
        foreach (Range entry in ((ReadOnlySpan<byte>)strings).Split((byte)0))
        {
            if (names.Contains(Encoding.UTF8.GetString(strings[entry])))
            {
                Ascii.ToLowerInPlace(strings[entry], out _);
            }
        }

        BinaryPrimitives.WriteUInt32LittleEndian(copy.AsSpan(BodyCrcAt), Crc(copy.AsSpan(HeaderSize)));
        BinaryPrimitives.WriteUInt32LittleEndian(copy.AsSpan(HeaderCrcAt), 0);
        BinaryPrimitives.WriteUInt32LittleEndian(copy.AsSpan(HeaderCrcAt), Crc(copy.AsSpan(0, HeaderSize)));
        return new PeFile(copy);
    }

    private static Span<byte> Strings(byte[] pe) => pe.AsSpan(TableOffset(pe, StringTable)..TableOffset(pe, StringTable + 1));

    private static int TableOffset(ReadOnlySpan<byte> pe, int table) => BinaryPrimitives.ReadInt32LittleEndian(pe[(TableOffsetsAt + (4 * table))..]);

    // CRC-32, most significant bit first, from zero and with no final inversion: not the variant in System.IO.Hashing.
    private static uint Crc(ReadOnlySpan<byte> data)
    {
        uint crc = 0;
        foreach (byte value in data)
        {
            crc ^= (uint)value << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc << 1) ^ ((crc >> 31) * 0x04C11DB7);
            }
        }

        return crc;
    }
}
