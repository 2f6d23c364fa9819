using Mono.Cecil;
using Mono.Cecil.Cil;

namespace VirtualBoard.Weaver;

/// <summary>What nanoCLR spends on each IL opcode, in instructions of its x86-64 build.</summary>
internal static class OpcodeCosts
{
    private const int HeapBlock = 12;

    public static Cost OfEntry(MethodDefinition method) =>
        method.Body.Variables.Aggregate((Cost)0, (sum, local) => sum + 40 + Copy(local.VariableType));

    public static Cost Of(Instruction instruction) => instruction.OpCode.Code switch
    {
        Code.Call or Code.Callvirt or Code.Newobj => OfCall(instruction.OpCode.Code, (MethodReference)instruction.Operand),
        Code.Ret => 100,
        Code.Ldloc => 30 + Copy(((VariableDefinition)instruction.Operand).VariableType),
        Code.Ldarg => 30 + (instruction.Operand is ParameterDefinition { Index: >= 0 } parameter ? Copy(parameter.ParameterType) : 0),
        Code.Ldfld or Code.Ldsfld => 70 + Copy(((FieldReference)instruction.Operand).FieldType),
        Code.Stfld or Code.Stsfld => 90,
        Code.Ldc_I4 or Code.Ldc_I8 or Code.Ldc_R4 or Code.Ldc_R8 or Code.Ldnull or Code.Dup or Code.Pop or Code.Br or Code.Nop => 25,
        Code.Ldstr => new Cost(600, 1, 2 * HeapBlock),
        Code.Box => new Cost(900, 1, 2 * HeapBlock),
        Code.Newarr => 900,
        Code.Castclass or Code.Isinst or Code.Unbox_Any => 400,
        Code.Leave or Code.Endfinally => 250,
        Code.Throw or Code.Rethrow => new Cost(10_000, 2, 200),
        >= Code.Ldelema and <= Code.Stelem_Any => 110,
        >= Code.Beq and <= Code.Blt_Un or Code.Ceq or Code.Cgt or Code.Cgt_Un or Code.Clt or Code.Clt_Un => 75,
        _ => 45,
    };

    private static Cost OfCall(Code code, MethodReference callee) =>
        LibraryCosts.IsLibrary(callee.DeclaringType) ? 0
        : code == Code.Newobj ? 1200 + Copy(callee.DeclaringType)
        : callee.Resolve().IsVirtual ? 550
        : 330;

    // A struct is an object on the heap, and each use by value clones it.
    private static Cost Copy(TypeReference type) =>
        type.IsValueType && !type.Scope.Name.StartsWith("System.", StringComparison.Ordinal) && type.Resolve() is { IsEnum: false } definition
            ? new Cost(900, 1, HeapBlock * (1 + (type.Name == "SpanByte" ? 3 : definition.Fields.Count(field => !field.IsStatic))))
            : 0;
}
