using Mono.Cecil;

namespace VirtualBoard.Weaver;

/// <summary>What a call into nanoFramework's own libraries costs, from the call to its return, without the time on the wire or asleep.</summary>
internal static class LibraryCosts
{
    public static bool IsLibrary(TypeReference type) =>
        type.Scope.Name == "VirtualBoard" || type.Scope.Name.StartsWith("System.", StringComparison.Ordinal);

    /// <summary>The name that the method has on a board.</summary>
    public static string NameOf(MethodReference method) =>
        $"{method.DeclaringType.Name.Replace("Simulated", "").Replace("SinglePrecision", "")}.{method.Name}";

    public static Cost Of(MethodReference method) => NameOf(method) switch
    {
        "Object..ctor" => 400,
        "SpanByte..ctor" => new Cost(2200, 1, 48),
        "SpanByte.op_Implicit" => new Cost(2600, 1, 48),
        "I2cDevice.WriteRead" => new Cost(8000, 5, 204),
        "I2cTransferResult.get_Status" => 450,
        "SpiDevice.TransferFullDuplex" => new Cost(5000, 2, 96),
        "GpioPin.Read" => new Cost(12_000, 2, 48),
        "GpioPin.Write" => new Cost(4000, 1, 24),
        "SerialPort.Write" or "SerialPort.Read" => 3000,
        "Thread.Sleep" => 1500,
        "Monitor.Enter" or "Monitor.Exit" => 900,
        "DateTime.get_UtcNow" => 3200,
        "Console.WriteLine" => 3000,
        "Double.ToString" or "Single.ToString" => new Cost(11_000, 2, 48),
        "Byte.ToString" or "UInt16.ToString" or "Int32.ToString" or "UInt32.ToString" or "Int64.ToString" => new Cost(8500, 2, 48),
        "String.Concat" => 2500,
        _ => 800,
    };
}
