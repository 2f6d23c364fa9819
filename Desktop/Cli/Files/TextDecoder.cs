using System.Buffers;
using System.Text;

namespace Mlx90393.Cli.Files;

/// <summary>
/// Decodes a file whose encoding may change on the way, as when one program appends ASCII to another's UTF-16.
/// Text of one byte a character comes out as Latin-1, which loses nothing. Whether it is UTF-8 is decided later, line by line.
/// </summary>
internal sealed class TextDecoder
{
    // So many bytes of plain ASCII are no UTF-16, and so many ASCII characters with a zero byte each are no noise.
    private const int AsciiProof = 24, Utf16Proof = 6;

    private static readonly SearchValues<byte> Ascii = SearchValues.Create([.. "\t\r\n"u8, .. Enumerable.Range(' ', 95).Select(c => (byte)c)]);

    private Decoder _decoder;

    /// <param name="start">The first few thousand bytes.</param>
    public TextDecoder(ReadOnlySpan<byte> start)
    {
        Encoding = Detect(start);
        _decoder = Encoding.GetDecoder();
    }

    /// <summary>That of the text decoded last.</summary>
    public Encoding Encoding { get; private set; }

    /// <summary>Returns how many bytes it took. Unless <paramref name="isLast"/>, it leaves a few that it must see again with what follows.</summary>
    public int Decode(ReadOnlySpan<byte> bytes, bool isLast, IBufferWriter<char> text)
    {
        int end = isLast ? bytes.Length : Math.Max(0, bytes.Length - AsciiProof) & ~1;
        int taken = 0;
        while (true)
        {
            (int at, Encoding? next) = NextChange(bytes, taken, end);
            _decoder.Convert(bytes[taken..at], text, flush: isLast || next is not null, out _, out _);
            if (next is null)
            {
                return at;
            }

            (taken, Encoding, _decoder) = (at, next, next.GetDecoder());
        }
    }

    // UTF-16 is told by its zero bytes, not by its mark: the mark may be missing, and serial noise may look like one.
    private static Encoding Detect(ReadOnlySpan<byte> start)
    {
        if (start is [0xFF, 0xFE, 0, 0, not 0, 0, 0, 0, ..])
        {
            return Encoding.UTF32;
        }

        if (start.Length > Utf16Proof && !start[..Utf16Proof].ContainsAnyExcept(Ascii))
        {
            return Encoding.Latin1;
        }

        int littleEndian = 0, bigEndian = 0;
        for (int i = 0; i + 1 < start.Length; i += 2)
        {
            littleEndian += start[i] != 0 && start[i + 1] == 0 ? 1 : 0;
            bigEndian += start[i] == 0 && start[i + 1] != 0 ? 1 : 0;
        }

        int half = start.Length / 4;
        return littleEndian > half ? Encoding.Unicode : bigEndian > half ? Encoding.BigEndianUnicode : Encoding.Latin1;
    }

    private (int At, Encoding? Next) NextChange(ReadOnlySpan<byte> bytes, int from, int end)
    {
        if (Encoding == Encoding.UTF32 || (Encoding.IsSingleByte && !bytes[from..].Contains((byte)0)))
        {
            return (Math.Max(from, end), null);
        }

        int at = from;
        for (int step = Encoding.IsSingleByte ? 1 : 2; at < end; at += step)
        {
            if ((step == 1 ? Utf16At(bytes[at..]) : SingleBytesAt(bytes[at..])) is { } next)
            {
                return (at, next);
            }
        }

        return (Math.Min(at, bytes.Length), null);
    }

    private static Encoding? Utf16At(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, .. var rest] when IsUtf16(rest, zeroAt: 1) => Encoding.Unicode,
        [0xFE, 0xFF, .. var rest] when IsUtf16(rest, zeroAt: 0) => Encoding.BigEndianUnicode,
        _ => IsUtf16(bytes, zeroAt: 1) ? Encoding.Unicode : null,
    };

    private static bool IsUtf16(ReadOnlySpan<byte> bytes, int zeroAt)
    {
        int proven = 0;
        while (proven < Utf16Proof && (2 * proven) + 1 < bytes.Length
            && bytes[(2 * proven) + zeroAt] == 0 && Ascii.Contains(bytes[(2 * proven) + 1 - zeroAt]))
        {
            proven++;
        }

        return proven == Utf16Proof;
    }

    private static Encoding? SingleBytesAt(ReadOnlySpan<byte> bytes) =>
        bytes is [0xEF, 0xBB, 0xBF, not 0, not 0, ..]
        || (bytes is [not 0, not 0, _, _, ..] && !bytes[..Math.Min(AsciiProof, bytes.Length)].ContainsAnyExcept(Ascii))
            ? Encoding.Latin1
            : null;
}
