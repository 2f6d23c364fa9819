#nullable enable

namespace System;

/// <summary>The type that nanoFramework's mscorlib has in place of Span&lt;byte&gt;.</summary>
public readonly ref struct SpanByte
{
    private readonly Span<byte> _bytes;

    public SpanByte(byte[]? array) => _bytes = array;

    public SpanByte(byte[]? array, int start, int length) => _bytes = array.AsSpan(start, length);

    public int Length => _bytes.Length;

    public byte this[int index]
    {
        get => _bytes[index];
        set => _bytes[index] = value;
    }

    public static implicit operator SpanByte(byte[]? array) => new(array);

    public void CopyTo(SpanByte destination) => _bytes.CopyTo(destination._bytes);

    public byte[] ToArray() => _bytes.ToArray();
}
