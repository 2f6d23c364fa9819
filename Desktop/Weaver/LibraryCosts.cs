using Mono.Cecil;

namespace VirtualBoard.Weaver;

/// <summary>
/// What a call into nanoFramework's libraries costs, without the time on the wire or asleep. The hardware acts, or the clock is read,
/// between <paramref name="Before"/> and <paramref name="After"/>. <paramref name="Native"/> comes after it too: it is the work of
/// a board's native code, which nanoCLR on a PC does not have.
/// </summary>
internal readonly record struct CallCost(Cost Before, int After = 0, int Native = 0);

/// <summary>The "profile" command of build/NanoClr checks these.</summary>
internal static class LibraryCosts
{
    public static bool IsOfDesktop(TypeReference type) => type.Scope.Name.StartsWith("System.", StringComparison.Ordinal);

    public static bool IsLibrary(TypeReference type) => type.Scope.Name == "VirtualBoard" || IsOfDesktop(type);

    /// <summary>The name that the method has on a board.</summary>
    public static string NameOf(MethodReference method) =>
        $"{method.DeclaringType.Name.Replace("Simulated", "").Replace("SinglePrecision", "")}.{method.Name}";

    public static CallCost Of(MethodReference method) => NameOf(method) switch
    {
        // Before: a lock, and clones of both spans. After: the result, its clones and the unlocking.
        "I2cDevice.WriteRead" => new(new Cost(5600, 5, 204), After: 3800),
        "SpiDevice.TransferFullDuplex" => new(new Cost(3200, 2, 96), After: 400),

        // The native code reads the level first, and then searches all types by name for PinValue.
        "GpioPin.Read" => new(new Cost(500, 1, 24), After: 1000, Native: 9000),
        "GpioPin.Write" => new(new Cost(3000, 1, 24), After: 1400),
        "SerialPort.Write" or "SerialPort.Read" => new(500, Native: 1500),
        "Environment.get_TickCount64" => new(450, After: 200),

        // The only method that is called by reflection is the one above. Its result is boxed.
        "MethodInfo.Invoke" => new(new Cost(1400, 1, 24), After: 600),
        "HighResTimer.GetCurrent" => new(850, After: 250),
        "DateTime.get_UtcNow" => new(1000, After: 2300),
        string name => new(OfComputation(name, method)),
    };

    private static Cost OfComputation(string name, MethodReference method) => name switch
    {
        "Object..ctor" => 420,
        "Action..ctor" => 60,
        "Action.Invoke" => 310,
        "SpanByte..ctor" => method.Parameters.Count == 1 ? 1130 : 2000,
        "SpanByte.op_Implicit" => new Cost(2370, 1, 48),
        "SpanByte.get_Item" or "SpanByte.set_Item" => 1100,
        "PinValue.op_Explicit" => new Cost(1400, 1, 24),
        "PinValue.get_Low" or "PinValue.get_High" => new Cost(1500, 1, 24),
        "PinValue.op_Implicit" => new Cost(2000, 1, 24),
        "PinValue.op_Equality" or "PinValue.op_Inequality" => new Cost(2800, 2, 48),
        "AutoResetEvent.Set" or "Monitor.Enter" or "Monitor.Exit" or "Math.Atan2" => 740,
        "AutoResetEvent.WaitOne" => 1020,
        "EventSink.PostManagedEvent" => 4900,
        "Math.Abs" when method.ReturnType.MetadataType == MetadataType.Int32 => 1070,
        "Array.Copy" => method.Parameters.Count == 5 ? 690 : 1300,
        "Console.WriteLine" => 1900,
        "Double.ToString" or "Single.ToString" => new Cost(11_000, 1, 24),
        "Byte.ToString" or "Int16.ToString" or "UInt16.ToString" or "Int32.ToString" or "UInt32.ToString" or "Int64.ToString" or "UInt64.ToString" => new Cost(8600, 2, 48),
        "String.Concat" or "String..ctor" => 1200,
        "String.Substring" or "String.Split" => 2100,
        "String.get_Chars" => 1500,
        "String.get_Length" => 790,
        "Encoding.get_UTF8" => new Cost(1300, 1, 12),
        "Encoding.GetBytes" or "Encoding.GetString" => 2100,
        _ when name.EndsWith("Exception..ctor", StringComparison.Ordinal) => 1100,

        // A call of a small native method.
        _ => 620,
    };
}
