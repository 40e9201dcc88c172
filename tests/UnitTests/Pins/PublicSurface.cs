using System.Reflection;
using System.Runtime.CompilerServices;

namespace Billing.UnitTests.Pins;

/// <summary>What another program can use of a type, a fact to a line.</summary>
internal static class PublicSurface
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly
        | BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static;

    public static IEnumerable<string> Describe(Type type)
    {
        var supertypes = type.GetInterfaces().Append(type.BaseType).OfType<Type>().Where(IsWorthNaming);
        var methods = type.GetMembers(Declared).OfType<MethodBase>().Where(IsVisible);
        var fields = type.GetFields(Declared)
            .Where(field => (field.IsPublic || field.IsFamily) && !field.IsSpecialName);
        IEnumerable<string> facts =
        [
            KindOf(type),
            .. supertypes.Select(supertype => $"is {NameOf(supertype)}"),
            .. methods.Select(Describe),
            .. fields.Select(Describe),
        ];
        return facts.Select(fact => $"{type.FullName}: {fact}");

        bool IsWorthNaming(Type supertype) => supertype.IsVisible && supertype != typeof(object) && !type.IsEnum;
    }

    private static string KindOf(Type type) =>
        type switch
        {
            { IsEnum: true } => "enum",
            { IsValueType: true } => "struct",
            { IsInterface: true } => "interface",
            { IsAbstract: true, IsSealed: true } => "static class",
            { IsAbstract: true } => "abstract class",
            { IsSealed: true } => "sealed class",
            _ => "class",
        };

    /// <summary>What the compiler gives every record is left out, since its copy method stands for all of it.</summary>
    private static bool IsVisible(MethodBase method)
    {
        var comesWithRecord =
            method.IsDefined(typeof(CompilerGeneratedAttribute))
            && method.Name
                is "Equals"
                    or "GetHashCode"
                    or "ToString"
                    or "PrintMembers"
                    or "get_EqualityContract"
                    or "op_Inequality";
        return (method.IsPublic || method.IsFamily || method.IsFamilyOrAssembly) && !comesWithRecord;
    }

    private static string Describe(MethodBase method)
    {
        var access = (method.IsPublic ? "" : "protected ") + (method.IsStatic ? "static " : "");
        var typeParameters = method.IsGenericMethod ? $"<{NamesOf(method.GetGenericArguments())}>" : "";
        var receiver = method.IsDefined(typeof(ExtensionAttribute)) ? "this " : "";
        var parameters = string.Join(", ", method.GetParameters().Select(Describe));
        var result = method is MethodInfo info ? $" -> {NameOf(info.ReturnType)}" : "";
        return $"{access}{method.Name}{typeParameters}({receiver}{parameters}){result}";
    }

    private static string Describe(ParameterInfo parameter)
    {
        var isParams =
            parameter.IsDefined(typeof(ParamArrayAttribute)) || parameter.IsDefined(typeof(ParamCollectionAttribute));
        var modifier = (isParams ? "params " : "") + (parameter.IsOut ? "out " : "");
        var fallback = parameter.HasDefaultValue ? $" = {parameter.RawDefaultValue ?? "default"}" : "";
        return $"{modifier}{NameOf(parameter.ParameterType)} {parameter.Name}{fallback}";
    }

    private static string Describe(FieldInfo field) =>
        field.IsLiteral
            ? $"const {field.Name} = {field.GetRawConstantValue()}".ReplaceLineEndings(" ")
            : $"{(field.IsStatic ? "static " : "")}field {field.Name} -> {NameOf(field.FieldType)}";

    private static string NameOf(Type type) =>
        type switch
        {
            { IsArray: true } => $"{NameOf(type.GetElementType()!)}[]",
            { IsByRef: true } => $"{NameOf(type.GetElementType()!)}&",
            { IsGenericType: true } => $"{type.Name.Split('`')[0]}<{NamesOf(type.GetGenericArguments())}>",
            _ => type.Name,
        };

    private static string NamesOf(Type[] types) => string.Join(", ", types.Select(NameOf));
}
