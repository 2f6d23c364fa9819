using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace VirtualBoard.Weaver;

/// <summary>Cuts a method into blocks that run straight through, and starts each with a call that tells the board's meter what it costs.</summary>
internal sealed class MethodWeaver(ModuleDefinition module, ModuleDefinition board)
{
    private readonly TypeDefinition _hooks = board.GetType("VirtualBoard.DesktopRuntime.Hooks");

    public void Weave(MethodDefinition method)
    {
        MethodBody body = method.Body;
        body.SimplifyMacros();
        if (method.IsConstructor && method.IsStatic)
        {
            Exempt(body);
        }
        else
        {
            foreach (List<Instruction> block in BlocksOf(body).Where(block => !CachesDelegate(block)))
            {
                Charge(method, block);
            }
        }

        body.OptimizeMacros();
    }

    // A block also ends at each call, so that the time before and after a look at the clock falls on the right side of it.
    private static List<List<Instruction>> BlocksOf(MethodBody body)
    {
        HashSet<Instruction> targets = [.. body.Instructions.SelectMany(instruction => instruction.Operand switch
        {
            Instruction target => [target],
            Instruction[] cases => cases,
            _ => [],
        })];
        targets.UnionWith(body.ExceptionHandlers.Select(handler => handler.TryStart));

        List<List<Instruction>> blocks = [];
        foreach (Instruction instruction in body.Instructions)
        {
            if (instruction.Previous is not { } previous || targets.Contains(instruction) || EndsBlock(previous))
            {
                blocks.Add([]);
            }

            blocks[^1].Add(instruction);
        }

        return blocks;
    }

    private static bool EndsBlock(Instruction instruction) =>
        instruction.OpCode.FlowControl is not (FlowControl.Next or FlowControl.Meta) && instruction.Previous?.OpCode.Code != Code.Ldftn;

    // Such a block runs once in a process, so a charge would make the first simulation differ from the next.
    private static bool CachesDelegate(List<Instruction> block) =>
        block.Exists(instruction => instruction is { OpCode.Code: Code.Stsfld, Operand: FieldReference field } && field.Name.StartsWith('<') && field.DeclaringType.Name.StartsWith("<>", StringComparison.Ordinal));

    private static string NameOf(MethodReference method)
    {
        TypeReference type = method.DeclaringType;
        while (type.Name.StartsWith('<') && type.DeclaringType is { } outer)
        {
            type = outer;
        }

        return $"{type.Name}.{method.Name}";
    }

    // Branches, handlers and source lines point at the instruction, so it turns into the first new one and a copy takes its place.
    private static void InsertBefore(MethodBody body, Instruction place, List<Instruction> added)
    {
        Instruction copy = Instruction.Create(OpCodes.Nop);
        (copy.OpCode, copy.Operand) = (place.OpCode, place.Operand);
        (place.OpCode, place.Operand) = (added[0].OpCode, added[0].Operand);
        InsertAfter(body, place, [.. added.Skip(1), copy]);
    }

    private static void InsertAfter(MethodBody body, Instruction place, List<Instruction> added)
    {
        ILProcessor il = body.GetILProcessor();
        foreach (Instruction instruction in added)
        {
            il.InsertAfter(place, instruction);
            place = instruction;
        }
    }

    // A board runs static constructors before Main. The desktop runs them once in a process, at a moment of its choosing.
    private void Exempt(MethodBody body)
    {
        foreach (Instruction end in body.Instructions.Where(instruction => instruction.OpCode.Code == Code.Ret).ToList())
        {
            InsertBefore(body, end, [Call("Resume")]);
        }

        InsertBefore(body, body.Instructions[0], [Call("Suspend")]);
    }

    private void Charge(MethodDefinition method, List<Instruction> block)
    {
        string name = NameOf(method);
        bool isEntry = block[0].Previous is null;
        Cost own = block.Aggregate(isEntry ? OpcodeCosts.OfEntry(method) : default, (sum, instruction) => sum + OpcodeCosts.Of(instruction));
        List<Instruction> charges = Charges(isEntry ? "Enter" : "Run", name, own);
        if (block[^1] is { OpCode.FlowControl: FlowControl.Call, Operand: MethodReference callee } && LibraryCosts.IsLibrary(callee.DeclaringType))
        {
            string library = LibraryCosts.NameOf(callee);
            CallCost cost = LibraryCosts.Of(callee);
            charges.AddRange(Charges("Enter", library, cost.Before));
            InsertAfter(method.Body, block[^1], [.. Charges("Run", library, cost.After), .. Charges("Run", $"(native: {library})", cost.Native)]);

            // The host's own lock would hang when its holder is pre-empted.
            if (callee.DeclaringType.FullName == "System.Threading.Monitor")
            {
                block[^1].Operand = Hook(callee.Name + "Lock");
            }
        }

        foreach (Instruction instruction in block.Where(MakesObject))
        {
            InsertAfter(method.Body, instruction, [Instruction.Create(OpCodes.Dup), Instruction.Create(OpCodes.Ldstr, name), Call("Created")]);
        }

        if (charges.Count > 0)
        {
            InsertBefore(method.Body, block[0], charges);
        }
    }

    private static bool MakesObject(Instruction instruction) => instruction switch
    {
        { OpCode.Code: Code.Newarr } => true,
        { OpCode.Code: Code.Newobj, Operand: MethodReference constructor } => !constructor.DeclaringType.IsValueType,
        { OpCode.FlowControl: FlowControl.Call, Operand: MethodReference callee } =>
            LibraryCosts.IsLibrary(callee.DeclaringType) && (callee.ReturnType.IsArray || callee.ReturnType.MetadataType == MetadataType.String),
        _ => false,
    };

    private List<Instruction> Charges(string hook, string name, Cost cost)
    {
        List<Instruction> charges = cost.Instructions == 0 && hook == "Run"
            ? []
            : [Instruction.Create(OpCodes.Ldstr, name), Instruction.Create(OpCodes.Ldc_I4, cost.Instructions), Call(hook)];
        if (cost.Objects > 0)
        {
            charges.AddRange([Instruction.Create(OpCodes.Ldstr, name), Instruction.Create(OpCodes.Ldc_I4, cost.Objects), Instruction.Create(OpCodes.Ldc_I4, cost.Bytes), Call("Allocate")]);
        }

        return charges;
    }

    private Instruction Call(string hook) => Instruction.Create(OpCodes.Call, Hook(hook));

    private MethodReference Hook(string name) => module.ImportReference(_hooks.Methods.Single(method => method.Name == name));
}
