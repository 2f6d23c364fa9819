using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Mlx90393.Cli.Files;

/// <summary>Reads a text file line by line, whichever encoding and line endings it was saved with.</summary>
internal static class TextFile
{
    public const long LargestFile = 1_000_000_000;

    private const int ChunkSize = 16 * 1024;

    /// <summary>The lines that are not empty. The file is read once, so it may be a pipe.</summary>
    public static IEnumerable<TextLine> ReadLines(string path)
    {
        using FileStream file = Open(path);
        RefuseTooLarge(path, file.CanSeek ? file.Length : 0);

        var bytes = new byte[ChunkSize];
        int count = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        RefuseOtherFormats(path, bytes.AsSpan(0, count));

        var decoder = new TextDecoder(bytes.AsSpan(0, count));
        var text = new ArrayBufferWriter<char>();
        var splitter = new LineSplitter();
        for (long total = 0; count > 0; text.ResetWrittenCount())
        {
            int taken = decoder.Decode(bytes.AsSpan(0, count), isLast: count < bytes.Length, text);
            RefuseTooLarge(path, total += taken);
            foreach (TextLine line in splitter.Add(text.WrittenSpan))
            {
                yield return Tidy(line);
            }

            bytes.AsSpan(taken..count).CopyTo(bytes);
            count -= taken;
            count += file.ReadAtLeast(bytes.AsSpan(count), bytes.Length - count, throwOnEndOfStream: false);
        }

        if (splitter.Rest is { } last)
        {
            yield return Tidy(last);
        }
    }

    /// <summary>A file to be edited: its text with every mark and line ending, and the encoding that gives the same bytes again.</summary>
    public static (string Text, Encoding Encoding) ReadExactly(string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        var decoder = new TextDecoder(bytes);
        var text = new ArrayBufferWriter<char>();
        decoder.Decode(bytes, isLast: true, text);
        string whole = text.WrittenSpan.ToString();
        return decoder.Encoding.GetBytes(whole).AsSpan().SequenceEqual(bytes)
            ? (whole, decoder.Encoding)
            : throw new UserException($"{path} mixes encodings, so it cannot be updated without loss. Save it as UTF-8.");
    }

    // Files that were joined have a byte-order mark in the middle too, DOS tools end a file with Ctrl+Z, and a UART that resets sends NUL.
    private static TextLine Tidy(TextLine line) =>
        line with { Text = (line.IsOverlong ? line.Text : AsUtf8(line.Text)).Trim('\uFEFF', '\u001A', '\0') };

    // A line that is not valid UTF-8 stays Latin-1, which reads the µ of Windows' Western code page rightly.
    private static string AsUtf8(string line) =>
        !Ascii.IsValid(line) && !line.AsSpan().ContainsAnyExceptInRange('\0', '\u00FF') && Encoding.Latin1.GetBytes(line) is var bytes && Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes)
            : line;

    private static FileStream Open(string path)
    {
        if (Directory.Exists(path))
        {
            throw new UserException($"{path} is a folder, not a file.");
        }

        try
        {
            // The program that records a log may still have it open.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new UserException($"There is no file \"{path}\".", e);
        }
    }

    private static void RefuseOtherFormats(string path, ReadOnlySpan<byte> start)
    {
        string? problem = start switch
        {
            [0x50, 0x4B, 0x03, 0x04, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => "is a workbook or an archive, not text. Save it as CSV",
            [0x1F, 0x8B, 0x08, ..] => "is compressed with gzip. Unpack it first",
            [0x89, 0x50, 0x4E, 0x47, ..] => "is a PNG picture, not text",
            _ => null,
        };
        if (problem is not null)
        {
            throw new UserException($"{path} {problem}.");
        }
    }

    private static void RefuseTooLarge(string path, long size)
    {
        if (size > LargestFile)
        {
            throw new UserException($"{path} is larger than the limit of {LargestFile / 1e9} GB. Split it into parts.");
        }
    }
}
