namespace System.Text
{
    /// <summary>Signatures for the compile check. The desktop and nanoCLR each run their own class.</summary>
    public abstract class Encoding
    {
        public static Encoding UTF8 => throw new NotSupportedException();

        public virtual byte[] GetBytes(string s) => throw new NotSupportedException();

        public virtual string GetString(byte[] bytes, int index, int count) => throw new NotSupportedException();
    }
}
