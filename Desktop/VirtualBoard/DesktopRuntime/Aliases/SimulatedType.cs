#nullable enable

namespace VirtualBoard.DesktopRuntime;

/// <summary>What <c>Type</c> means in the driver, which looks up one method by name. The desktop's reflection would find the PC's tick count.</summary>
public sealed class SimulatedType
{
    [ThreadStatic]
    private static bool _lacksRuntimeNative;

    private readonly Dictionary<string, SimulatedMethodInfo> _methods = new() { ["get_TickCount64"] = new(() => SimulatedEnvironment.TickCount64) };

    /// <summary>Whether the program on this thread was deployed without nanoFramework.Runtime.Native.</summary>
    public static bool LacksRuntimeNative { get => _lacksRuntimeNative; set => _lacksRuntimeNative = value; }

    public static SimulatedType? GetType(string typeName) => typeName == "System.Environment" && !LacksRuntimeNative ? new SimulatedType() : null;

    public SimulatedMethodInfo? GetMethod(string name) => _methods.GetValueOrDefault(name);
}

/// <summary>What <c>MethodInfo</c> means in the driver: a static method with no parameters.</summary>
public sealed class SimulatedMethodInfo(Func<object> body)
{
    public object Invoke(object? target, object[]? parameters) =>
        target is null && parameters is null ? body() : throw new ArgumentException("The method is static, and has no parameters.");
}
