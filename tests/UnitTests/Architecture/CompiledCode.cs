using Mono.Cecil;

namespace Billing.UnitTests.Architecture;

/// <summary>One type's use of another, in a signature or in a method's body.</summary>
/// <param name="User">The outermost type, so that a lambda or an async method counts for the type that has it.</param>
/// <param name="Member">The method or field that is used, if it is one.</param>
internal sealed record TypeUse(string User, string Used, string? Member = null)
{
    public override string ToString() => $"{User} uses {Used}{(Member is null ? "" : $".{Member}")}";
}

/// <summary>What an assembly uses, read from its IL.</summary>
internal sealed class CompiledCode
{
    private CompiledCode(ModuleDefinition module)
    {
        OwnReferences =
        [
            .. module
                .AssemblyReferences.Select(reference => reference.Name)
                .Where(name => name.StartsWith("Billing.", StringComparison.Ordinal)),
        ];
        Uses = [.. module.GetTypes().Where(IsOwnSource).SelectMany(UsesBy).Distinct()];
    }

    /// <summary>The project's own assemblies that it uses.</summary>
    public IReadOnlyList<string> OwnReferences { get; }

    public IReadOnlyList<TypeUse> Uses { get; }

    public static CompiledCode Read(string project)
    {
        using var module = ModuleDefinition.ReadModule(
            Path.Combine(AppContext.BaseDirectory, $"Billing.{project}.dll")
        );
        return new CompiledCode(module);
    }

    /// <summary>Marten's generator adds a file-local type, whose name has a bracket, for each aggregate.</summary>
    private static bool IsOwnSource(TypeDefinition type) => !OutermostName(type).Contains('<');

    private static IEnumerable<TypeUse> UsesBy(TypeDefinition type)
    {
        var user = OutermostName(type);
        TypeReference?[] declared =
        [
            type.BaseType,
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. type.Fields.Select(field => field.FieldType),
            .. type.Methods.SelectMany(SignatureOf),
        ];
        var operands = type
            .Methods.Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions)
            .Select(instruction => instruction.Operand)
            .ToList();

        var members = operands
            .OfType<MemberReference>()
            .Where(member => member is MethodReference or FieldReference)
            .ToList();
        var named = declared.Concat(operands.OfType<TypeReference>()).Concat(members.SelectMany(TypesIn));
        return named
            .OfType<TypeReference>()
            .SelectMany(WithArguments)
            .Select(used => new TypeUse(user, OutermostName(used)))
            .Concat(members.Select(member => new TypeUse(user, OutermostName(member.DeclaringType), member.Name)));
    }

    private static IEnumerable<TypeReference> SignatureOf(MethodReference method) =>
        method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType);

    private static IEnumerable<TypeReference> TypesIn(MemberReference member) =>
        member is GenericInstanceMethod generic
            ? [member.DeclaringType, .. generic.GenericArguments]
            : [member.DeclaringType];

    private static IEnumerable<TypeReference> WithArguments(TypeReference type) =>
        type switch
        {
            GenericInstanceType generic => generic
                .GenericArguments.SelectMany(WithArguments)
                .Append(generic.ElementType),
            TypeSpecification arrayOrReference => WithArguments(arrayOrReference.ElementType),
            GenericParameter => [],
            _ => [type],
        };

    private static string OutermostName(TypeReference type) =>
        type.DeclaringType is { } outer ? OutermostName(outer) : type.GetElementType().FullName.Split('`')[0];
}
