using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace Billing.Stack;

/// <summary>
/// A stack's loopback ports. Each is claimed until disposal by binding an abstract Unix socket named after it,
/// so no other stack takes a port whose process has not yet started, or is starting again.
/// </summary>
internal sealed class Ports : IDisposable
{
    private const int Lowest = 10_000;
    private const int UsualFirstEphemeral = 32_768;
    private const int Attempts = 1_000;

    private readonly List<Socket> _claims = [];

    public static async Task<bool> IsListening(int port, CancellationToken cancel)
    {
        using var socket = CreateTcpSocket();
        try
        {
            await socket.ConnectAsync(IPAddress.Loopback, port, cancel);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    public int Claim(int port)
    {
        if (port is < 1 or > IPEndPoint.MaxPort)
        {
            throw new StackException($"{port} is not a port. Choose one from 1 to {IPEndPoint.MaxPort}.");
        }

        return TryClaim(port) switch
        {
            SocketError.Success => port,
            SocketError.AccessDenied => throw new StackException(
                $"This user may not listen on port {port}. Choose another port."
            ),
            _ => throw new StackException(
                $"Port {port} is already in use. Stop what is using it, or choose another port."
            ),
        };
    }

    /// <summary>A port below the ephemeral range, where no outgoing connection can take it.</summary>
    public int ClaimAny()
    {
        var limit = FirstEphemeral();
        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            var port = Random.Shared.Next(Lowest, limit);
            if (TryClaim(port) == SocketError.Success)
            {
                return port;
            }
        }

        throw new StackException($"No port from {Lowest} to {limit - 1} is free.");
    }

    public void Dispose()
    {
        foreach (var claim in _claims)
        {
            claim.Dispose();
        }
    }

    /// <summary>Where the ephemeral range leaves too little room below it, any free port has to do.</summary>
    private static int FirstEphemeral()
    {
        const string Range = "/proc/sys/net/ipv4/ip_local_port_range";
        var first = File.Exists(Range)
            ? int.Parse(File.ReadAllText(Range).Split()[0], CultureInfo.InvariantCulture)
            : 0;
        return first >= Lowest + Attempts ? first : UsualFirstEphemeral;
    }

    private static Socket CreateTcpSocket() => new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);

    private SocketError TryClaim(int port)
    {
        var claim = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            claim.Bind(new UnixDomainSocketEndPoint($"\0billing-port-{port}"));
            using var probe = CreateTcpSocket();
            probe.Bind(new IPEndPoint(IPAddress.Loopback, port));
            _claims.Add(claim);
            return SocketError.Success;
        }
        catch (SocketException error)
        {
            claim.Dispose();
            return error.SocketErrorCode;
        }
    }
}
