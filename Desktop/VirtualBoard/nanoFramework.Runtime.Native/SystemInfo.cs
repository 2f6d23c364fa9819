using System;

namespace nanoFramework.Runtime.Native
{
    public static class SystemInfo
    {
        public static Version Version => new(0, 0, 0, 0);

        public static string TargetName => "VIRTUAL_BOARD";
    }
}
