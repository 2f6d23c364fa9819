using System.Text.RegularExpressions;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Mlx90393.SubsetTests;

/// <param name="Offenders">The members of a type that break the rule.</param>
internal sealed record Rule(string Name, string Reason, Func<TypeDefinition, IEnumerable<MemberReference>> Offenders);

/// <summary>What compiles against nanoFramework's mscorlib, and then fails or misbehaves on the device.</summary>
internal static partial class Rules
{
    public static readonly Rule[] All =
    [
        ForType("generics", "nanoCLR does not support generics", type =>
            type.HasGenericParameters
            || type.Methods.Any(method => method.HasGenericParameters || method.Code().Any(i => i.Operand is GenericInstanceMethod))
            || type.MentionedTypes().Any(mentioned => mentioned.IsGenericInstance)),

        ForType("rectangular array", "the metadata processor rejects it; use a jagged or flat array", type =>
            type.MentionedTypes().Any(mentioned => mentioned is ArrayType { Rank: > 1 })),

        ForType("own nested interface", "the metadata processor crashes on a class that implements one, and the build hangs", type =>
            type.Interfaces.Any(implemented => implemented.InterfaceType.DeclaringType == type)),

        ForType("too many methods", "a .pe counts each kind of method in one byte", type =>
            type.Methods.CountBy(method => (method.IsStatic, method.IsVirtual)).Any(kind => kind.Value > byte.MaxValue)),

        ForInstruction("unsupported opcode", "nanoCLR has no stackalloc, function pointers or __arglist", i =>
            i.OpCode.Code is Code.Localloc or Code.Calli or Code.Arglist or Code.Cpblk or Code.Initblk or Code.Mkrefany),

        // The compiler also emits conv.ovf.i, unasked, for an array index of type long.
        ForInstruction("checked", "nanoCLR ignores overflow checks", i =>
            i.OpCode.Name.Contains(".ovf") && i.OpCode.Code is not (Code.Conv_Ovf_I or Code.Conv_Ovf_I_Un)),

        ForInstruction("exception filter", "running one can make nanoCLR write past a stack frame; catch, test and rethrow", i => i.OpCode.Code == Code.Endfilter),

        // "lock" starts with such a call, to Monitor.Enter, which does not throw.
        ForMethod("call just before try", "nanoCLR treats its exception as thrown inside the try; give the try a method of its own", method =>
            method.HasBody && method.Body.ExceptionHandlers.Any(handler =>
                handler.TryStart.Previous is { OpCode.FlowControl: FlowControl.Call, Operand: MethodReference callee }
                && callee.DeclaringType.FullName is not ("System.Threading.Monitor" or "System.Object"))),

        ForMethod("ref return", "reported broken on nanoCLR", method => method.ReturnType.IsByReference),

        ForInstruction("enum as text", "the device prints the number, not the name", i =>
            i.OpCode.Code is Code.Box or Code.Constrained && Definition(i)?.IsEnum == true && i.NextCall().Calls("ToString", "Format", "Concat")),

        ForInstruction("constrained call on a struct", "nanoCLR ignores the prefix, so the struct is not boxed for the call", i =>
            i.OpCode.Code == Code.Constrained && Definition(i) is { IsEnum: false } type && type.Module.Assembly.Name.Name != "mscorlib"),

        ForMethod("static initialiser order", "initialisers run in metadata order, not on first use, so the other class may not be ready", method =>
            method is { IsConstructor: true, IsStatic: true }
            && method.Reachable().SelectMany(Il.Code).Any(i => ReadsInitialisedStatic(i, method.DeclaringType))),

        ForInstruction("unsigned to floating point", "firmware before May 2026 gets it wrong when the top bit is set; convert through long", i =>
            i.OpCode.Code == Code.Conv_R_Un),

        ForMethod("unsigned used as signed", "nanoCLR keeps the value unsigned after the cast; store it in a signed field first", SignTracker.UsesUnsignedAsSigned),

        ForInstruction("floating-point division by zero", "it throws on the device", i =>
            i.OpCode.Code == Code.Div && i.Previous.Operand is 0.0 or 0f),

        ForInstruction("number format", "the device knows only G, D, X, F, N and E, and older firmware drops a digit with F0 and N0", i =>
            i.Operand is string text && Formats(i, text).Any(format => !SafeFormat().IsMatch(format))),

        ForMethod("DataRow", "a collection can free its arguments while nanoCLR reads them; use Table.Row", method =>
            method.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "DataRowAttribute")),

        ForInstruction("timer", "its callback finds another thread stopped anywhere, and a collection then can crash nanoCLR", i =>
            i.Operand is MethodReference { DeclaringType.FullName: "System.Threading.Timer" }),

        ForType("test instance state", "the launcher calls tests on a null instance", type =>
            type.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "TestClassAttribute") && type.Fields.Any(field => !field.IsStatic)),
    ];

    /// <summary>Each offence in an assembly. References resolve from the given folders only, never from the desktop's runtime.</summary>
    public static List<(Rule Rule, string Where)> Check(Stream assembly, params string[] folders)
    {
        using var resolver = new FolderResolver(folders);
        using var module = ModuleDefinition.ReadModule(assembly, new ReaderParameters { AssemblyResolver = resolver });
        return [.. from type in module.GetTypes() from rule in All from member in rule.Offenders(type) select (rule, member.FullName)];
    }

    private static Rule ForType(string name, string reason, Func<TypeDefinition, bool> offends) =>
        new(name, reason, type => offends(type) ? [type] : []);

    private static Rule ForMethod(string name, string reason, Func<MethodDefinition, bool> offends) =>
        new(name, reason, type => type.Methods.Where(offends));

    private static Rule ForInstruction(string name, string reason, Func<Instruction, bool> offends) =>
        ForMethod(name, reason, method => method.Code().Any(offends));

    private static TypeDefinition? Definition(Instruction instruction) => ((TypeReference)instruction.Operand).Resolve();

    // Another assembly's statics are safe: an assembly is initialised after those that it references.
    private static bool ReadsInitialisedStatic(Instruction instruction, TypeDefinition reader) =>
        instruction.OpCode.Code is Code.Ldsfld or Code.Ldsflda
        && instruction.Operand is FieldDefinition field
        && field.DeclaringType != reader
        && field.DeclaringType.Methods.Any(method => method is { IsConstructor: true, IsStatic: true });

    private static IEnumerable<string> Formats(Instruction load, string text) =>
        load.Next.Operand is MethodReference { Name: "ToString", Parameters.Count: 1, DeclaringType.IsPrimitive: true }
            ? [text]
            : FormatHole().Matches(text).Select(hole => hole.Groups[1].Value);

    [GeneratedRegex(@"^(?![FN]0$)[GDXFNE]\d*$", RegexOptions.IgnoreCase)]
    private static partial Regex SafeFormat();

    [GeneratedRegex(@"\{\d+(?:,-?\d+)?:([^}]*)\}")]
    private static partial Regex FormatHole();

    private sealed class FolderResolver(string[] folders) : DefaultAssemblyResolver
    {
        public override AssemblyDefinition Resolve(AssemblyNameReference name, ReaderParameters parameters) =>
            SearchDirectory(name, folders, new ReaderParameters { AssemblyResolver = this, InMemory = true }) ?? throw new AssemblyResolutionException(name);
    }
}
