using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Mlx90393.SubsetTests;

/// <summary>
/// A cast from uint to int, or ulong to long, emits no instruction, and nanoCLR's values carry their type. So for a uint u
/// with its top bit set, (int)u >> 2, (int)u % 7 and (double)(int)u are worked out as unsigned, also after the value has been
/// passed or returned as an int. Storing it in a signed field or local does change the type.
/// </summary>
internal static class SignTracker
{
    /// <summary>Follows the stack through straight-line code. A value that crosses a jump is given the benefit of the doubt.</summary>
    public static bool UsesUnsignedAsSigned(MethodDefinition method)
    {
        var stack = new Stack<bool>();
        foreach (Instruction instruction in method.Code())
        {
            // Leftmost operand first; true for an unsigned value whose top bit may be set.
            bool[] operands = [.. Enumerable.Range(0, Pops(instruction, method)).Select(_ => stack.TryPop(out bool top) && top).Reverse()];
            if (Misuses(instruction, operands, method))
            {
                return true;
            }

            for (int pushes = Pushes(instruction); pushes > 0; pushes--)
            {
                stack.Push(GivesUnsigned(instruction, operands, method));
            }

            if (instruction.OpCode.FlowControl is FlowControl.Branch or FlowControl.Cond_Branch or FlowControl.Throw)
            {
                stack.Clear();
            }
        }

        return false;
    }

    private static bool Misuses(Instruction instruction, bool[] operands, MethodDefinition method) => instruction.OpCode.Code switch
    {
        Code.Shr or Code.Rem or Code.Conv_R4 or Code.Conv_R8 or Code.Conv_I8 => operands[0],
        Code.Ret => operands is [true] && IsSigned(method.ReturnType),
        Code.Call or Code.Callvirt or Code.Newobj when instruction.Operand is MethodReference callee =>
            callee.Parameters.Zip(operands[^callee.Parameters.Count..]).Any(argument => argument.Second && IsSigned(argument.First.ParameterType)),
        _ => false,
    };

    private static bool GivesUnsigned(Instruction instruction, bool[] operands, MethodDefinition method) => instruction.OpCode.Code switch
    {
        Code.Ldelem_U4 or Code.Ldind_U4 => true,

        // A result takes the type of its left operand. Shifts to the right, divisions and masks clear the top bit.
        Code.Add or Code.Sub or Code.Mul or Code.Or or Code.Xor or Code.Shl or Code.Not or Code.Dup => operands[0],
        Code.Ldfld or Code.Ldsfld => IsUnsigned(((FieldReference)instruction.Operand).FieldType),
        Code.Call or Code.Callvirt => IsUnsigned(((MethodReference)instruction.Operand).ReturnType),
        Code.Ldloc or Code.Ldloc_S => IsUnsigned(((VariableDefinition)instruction.Operand).VariableType),
        Code.Ldarg or Code.Ldarg_S => IsUnsigned(((ParameterDefinition)instruction.Operand).ParameterType),
        >= Code.Ldloc_0 and <= Code.Ldloc_3 => IsUnsigned(method.Body.Variables[instruction.OpCode.Code - Code.Ldloc_0].VariableType),
        >= Code.Ldarg_0 and <= Code.Ldarg_3 =>
            IsUnsigned(method.Parameters.ElementAtOrDefault(instruction.OpCode.Code - Code.Ldarg_0 - (method.HasThis ? 1 : 0))?.ParameterType),
        _ => false,
    };

    private static bool IsUnsigned(TypeReference? type) => type?.FullName is "System.UInt32" or "System.UInt64";

    private static bool IsSigned(TypeReference type) => type.FullName is "System.Int32" or "System.Int64";

    private static bool Returns(IMethodSignature method) => method.ReturnType.FullName != "System.Void";

    // The names of the fixed behaviours list their operands: Pop0, Pop1, Popi_pop1, Popref_popi_popi.
    private static int Pops(Instruction instruction, MethodDefinition method) => instruction.OpCode.StackBehaviourPop switch
    {
        StackBehaviour.Pop0 or StackBehaviour.PopAll => 0,
        StackBehaviour.Varpop when instruction.Operand is IMethodSignature callee =>
            callee.Parameters.Count + (callee.HasThis && instruction.OpCode.Code != Code.Newobj ? 1 : 0),
        StackBehaviour.Varpop => Returns(method) ? 1 : 0,
        var behaviour => behaviour.ToString().Split('_').Length,
    };

    private static int Pushes(Instruction instruction) => instruction.OpCode.StackBehaviourPush switch
    {
        StackBehaviour.Push0 => 0,
        StackBehaviour.Push1_push1 => 2,
        StackBehaviour.Varpush => Returns((IMethodSignature)instruction.Operand) ? 1 : 0,
        _ => 1,
    };
}
