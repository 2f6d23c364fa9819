using Mono.Cecil;
using Mono.Cecil.Cil;

namespace VirtualBoard.Weaver;

/// <summary>What nanoCLR spends on each IL opcode, in instructions of its x86-64 build. The "profile" command of build/NanoClr checks them.</summary>
internal static class OpcodeCosts
{
    // On a board an object is one such block, and one more for each field.
    private const int HeapBlock = 12;

    /// <summary>Setting up the locals.</summary>
    public static Cost OfEntry(MethodDefinition method) =>
        method.Body.Variables.Aggregate((Cost)(method.Body.HasVariables ? 110 : 0), (sum, local) => sum + 36 + Clone(local.VariableType));

    public static Cost Of(Instruction instruction) => instruction.OpCode.Code switch
    {
        Code.Ldloc => 26 + Clone(((VariableDefinition)instruction.Operand).VariableType),
        Code.Ldarg => 32 + (instruction.Operand is ParameterDefinition { Index: >= 0 } parameter ? Clone(parameter.ParameterType) : 0),
        Code.Ldfld or Code.Ldsfld => 114 + Clone(((FieldReference)instruction.Operand).FieldType),
        Code.Stfld or Code.Stsfld or Code.Ldflda or Code.Ldsflda => 116,
        Code.Stloc or Code.Starg or Code.Ldc_I4 or Code.Ldnull or Code.Pop or Code.Nop => 22,
        Code.Ldc_I8 or Code.Ldc_R4 or Code.Ldc_R8 => 59,
        Code.Div or Code.Div_Un or Code.Rem or Code.Rem_Un => 57,
        Code.Add or Code.Sub or Code.Mul or Code.Br or Code.Switch => 43,
        >= Code.Conv_I1 and <= Code.Conv_U8 or Code.Conv_U1 or Code.Conv_U2 or Code.Conv_R_Un => 66,
        >= Code.Beq and <= Code.Blt_Un or >= Code.Ceq and <= Code.Clt_Un => 90,
        Code.Brtrue or Code.Brfalse or >= Code.Ldind_I1 and <= Code.Stind_R8 => 57,
        Code.Stelem_Ref => 490,
        >= Code.Ldelema and <= Code.Ldelem_Ref or Code.Ldelem_Any => 103,
        >= Code.Stelem_I and <= Code.Stelem_Any => 123,
        Code.Call or Code.Callvirt => OfCall((MethodReference)instruction.Operand),
        Code.Newobj => OfNew((MethodReference)instruction.Operand),
        Code.Ret => 0,
        Code.Ldstr => new Cost(220, 1, 2 * HeapBlock),
        Code.Box => new Cost(370, 1, 2 * HeapBlock),
        Code.Newarr => 510,
        Code.Isinst or Code.Unbox_Any => 350,
        Code.Castclass => 600,
        Code.Leave => 550,
        Code.Endfinally => 190,
        Code.Throw or Code.Rethrow => new Cost(2900, 1, 200),
        _ => 32,
    };

    // The return is included. A library's call is in its own price.
    private static int OfCall(MethodReference callee) => LibraryCosts.IsLibrary(callee.DeclaringType) ? 0 : callee.Resolve() switch
    {
        { IsRuntime: true } => 310,
        { IsVirtual: true } => 550,
        { IsStatic: true } or { IsConstructor: true } => 420,
        _ => 365,
    };

    // The meter measures an object of a class itself, once it exists.
    private static Cost OfNew(MethodReference constructor)
    {
        int fields = FieldsOf(constructor.DeclaringType);
        int instructions = 380 + (115 * fields) + OfCall(constructor);
        return IsStruct(constructor.DeclaringType) ? new Cost(instructions, 1, HeapBlock * (1 + fields)) : instructions;
    }

    // A struct is an object on the heap, and each use by value clones it.
    private static Cost Clone(TypeReference type) => IsStruct(type) ? new Cost(800, 1, HeapBlock * (1 + FieldsOf(type))) : 0;

    private static bool IsStruct(TypeReference type) => type.IsValueType && !LibraryCosts.IsOfDesktop(type) && !type.Resolve().IsEnum;

    private static int FieldsOf(TypeReference type) =>
        type.Name == "SpanByte" ? 3 : LibraryCosts.IsOfDesktop(type) ? 0 : type.Resolve().Fields.Count(field => !field.IsStatic);
}
