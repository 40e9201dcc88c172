namespace Billing.Gateway.Access;

internal static class AccessExtensions
{
    public static Caller? Caller(this HttpContext http) => http.Features.Get<Caller>();

    public static bool IsRead(this HttpRequest request) =>
        HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);

    /// <summary>Never for the API, whatever its client says that it accepts.</summary>
    public static bool WantsPage(this HttpRequest request) =>
        request.Headers.Accept.ToString().Contains("text/html", StringComparison.OrdinalIgnoreCase)
        && !request.Path.StartsWithSegments("/api")
        && request.Path != "/metrics";

    public static T RequireRole<T>(this T route, Role role)
        where T : IEndpointConventionBuilder => route.WithMetadata(new RequiredRole(role));

    public static T AllowAnyone<T>(this T route)
        where T : IEndpointConventionBuilder => route.WithMetadata(new RequiredRole(null));
}
