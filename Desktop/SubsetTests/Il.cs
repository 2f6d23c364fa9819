using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Mlx90393.SubsetTests;

/// <summary>Ways to walk an assembly, shared by the rules.</summary>
internal static class Il
{
    public static IEnumerable<Instruction> Code(this MethodDefinition method) => method.HasBody ? method.Body.Instructions : [];

    public static bool Calls(this Instruction? instruction, params string[] names) =>
        instruction?.Operand is MethodReference method && names.Contains(method.Name);

    public static Instruction? NextCall(this Instruction instruction)
    {
        Instruction? next = instruction.Next;
        while (next is not null && next.OpCode.FlowControl != FlowControl.Call)
        {
            next = next.Next;
        }

        return next;
    }

    /// <summary>Every type that a type's declaration, fields, signatures, locals and code mention, with their element types.</summary>
    public static IEnumerable<TypeReference> MentionedTypes(this TypeDefinition type) =>
        type.Interfaces.Select(implemented => implemented.InterfaceType)
            .Append(type.BaseType)
            .Concat(type.Fields.Select(field => field.FieldType))
            .Concat(type.Methods.SelectMany(MentionedTypes))
            .SelectMany(WithElements);

    /// <summary>The method, and all that it calls directly or indirectly in its own assembly.</summary>
    public static IEnumerable<MethodDefinition> Reachable(this MethodDefinition start)
    {
        var seen = new HashSet<MethodDefinition> { start };
        var pending = new Queue<MethodDefinition>(seen);
        while (pending.TryDequeue(out MethodDefinition? method))
        {
            yield return method;
            foreach (Instruction call in method.Code().Where(instruction => instruction.OpCode.FlowControl == FlowControl.Call))
            {
                if (call.Operand is MethodDefinition callee && seen.Add(callee))
                {
                    pending.Enqueue(callee);
                }
            }
        }
    }

    private static IEnumerable<TypeReference> MentionedTypes(MethodDefinition method) =>
        Signature(method)
            .Concat(method.HasBody ? method.Body.Variables.Select(local => local.VariableType) : [])
            .Concat(method.Code().SelectMany(instruction => instruction.Operand switch
            {
                TypeReference type => [type],
                FieldReference field => [field.DeclaringType, field.FieldType],
                MethodReference callee => Signature(callee).Append(callee.DeclaringType),
                _ => [],
            }));

    private static IEnumerable<TypeReference> Signature(MethodReference method) =>
        method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType);

    private static IEnumerable<TypeReference> WithElements(TypeReference? type)
    {
        for (; type is not null; type = (type as TypeSpecification)?.ElementType)
        {
            yield return type;
        }
    }
}
