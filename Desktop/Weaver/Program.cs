using Mono.Cecil;
using VirtualBoard.Weaver;

// The build runs this on the desktop copy of each device assembly: see Device/Directory.Build.targets.
if (args is not [string assembly, .. string[] references] || references.Length == 0)
{
    Console.Error.WriteLine("Makes device code charge the virtual board for its time. Arguments: ASSEMBLY REFERENCE...");
    return 1;
}

using var resolver = new DefaultAssemblyResolver();
foreach (string reference in references)
{
    resolver.AddSearchDirectory(Path.GetDirectoryName(reference));
}

// The symbols are kept in step, for debuggers and coverage tools.
bool symbols = File.Exists(Path.ChangeExtension(assembly, ".pdb"));
using ModuleDefinition module = ModuleDefinition.ReadModule(assembly, new ReaderParameters { AssemblyResolver = resolver, InMemory = true, ReadSymbols = symbols });
ModuleDefinition board = resolver.Resolve(new AssemblyNameReference("VirtualBoard", null)).MainModule;
var weaver = new MethodWeaver(module, board);
foreach (MethodDefinition method in module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody))
{
    weaver.Weave(method);
}

module.Assembly.CustomAttributes.Add(new CustomAttribute(module.ImportReference(board.GetType("VirtualBoard.DesktopRuntime.MeteredAttribute").Methods[0])));
module.Write(assembly, new WriterParameters { WriteSymbols = symbols, DeterministicMvid = true });
return 0;
