namespace Mlx90393.Nano.Sampling
{
    /// <summary>Keeps the notices of an update until its end, where a handler can change any setting. Each is the value of an enum.</summary>
    internal sealed class NoticeQueue
    {
        /// <summary>A bit for each notice that waits. A field, because each sample reads it.</summary>
        internal int Waiting;

        internal void Add(int notice) => Waiting |= 1 << notice;

        /// <summary>Removes the waiting notice that comes first in its enum. There must be one.</summary>
        internal int Take()
        {
            int notice = 0;
            while ((Waiting & (1 << notice)) == 0)
            {
                notice++;
            }

            Waiting &= ~(1 << notice);
            return notice;
        }
    }
}
