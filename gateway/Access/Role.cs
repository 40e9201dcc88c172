namespace Billing.Gateway.Access;

/// <summary>Each may do all that the ones before it may.</summary>
public enum Role
{
    Viewer,
    Operator,
    Administrator,
}
