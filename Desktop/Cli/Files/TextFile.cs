using System.Text;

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
        Encoding encoding = DetectEncoding(bytes.AsSpan(0, count));

        Decoder decoder = encoding.GetDecoder();
        var chars = new char[encoding.GetMaxCharCount(ChunkSize)];
        var splitter = new LineSplitter();
        for (long total = count; count > 0; total += count = file.Read(bytes))
        {
            RefuseTooLarge(path, total);
            foreach (TextLine line in splitter.Add(chars.AsSpan(0, decoder.GetChars(bytes, 0, count, chars, 0))))
            {
                yield return WithoutMarks(line);
            }
        }

        if (splitter.Rest is { } last)
        {
            yield return WithoutMarks(last);
        }
    }

    // Files that were joined have a byte-order mark in the middle too, DOS tools end a file with Ctrl+Z, and a UART that resets sends NUL.
    private static TextLine WithoutMarks(TextLine line) => line with { Text = line.Text.Trim('\uFEFF', '\u001A', '\0') };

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

    // UTF-16 is told by its zero bytes, not by its mark: the mark may be missing, and serial noise may look like one.
    private static Encoding DetectEncoding(ReadOnlySpan<byte> start)
    {
        if (start is [0xFF, 0xFE, 0, 0, not 0, 0, 0, 0, ..])
        {
            return Encoding.UTF32;
        }

        int littleEndian = 0, bigEndian = 0;
        for (int i = 0; i + 1 < start.Length; i += 2)
        {
            littleEndian += start[i] != 0 && start[i + 1] == 0 ? 1 : 0;
            bigEndian += start[i] == 0 && start[i + 1] != 0 ? 1 : 0;
        }

        int half = start.Length / 4;
        return littleEndian > half ? Encoding.Unicode : bigEndian > half ? Encoding.BigEndianUnicode : Encoding.UTF8;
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
