using System.Text;

namespace Billing.Stack.Data;

/// <summary>One process's output. A full log becomes <c>NAME.log.1</c>, replacing the one before.</summary>
internal sealed class LogFile(string path)
{
    private const long MaxBytes = 20 * 1024 * 1024;
    private const int TailLines = 20;

    private readonly Lock _gate = new();
    private readonly Queue<string> _tail = new();

    public void Append(string line)
    {
        lock (_gate)
        {
            _tail.Enqueue(line);
            if (_tail.Count > TailLines)
            {
                _tail.Dequeue();
            }

            try
            {
                Write(line);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // A log that cannot be written must not stop the process that it describes.
            }
        }
    }

    /// <returns>Null if nothing was written since the stack started.</returns>
    public string? LastLine()
    {
        lock (_gate)
        {
            return _tail.LastOrDefault();
        }
    }

    /// <summary>The last lines since the stack started, under the log's path, to end an error message.</summary>
    public string Tail()
    {
        lock (_gate)
        {
            if (_tail.Count == 0)
            {
                return $"It wrote nothing to {path}.";
            }

            return $"The end of {path}:\n  {string.Join("\n  ", _tail)}";
        }
    }

    private void Write(string line)
    {
        using var file = PrivateFiles.Open(path, FileMode.Append);
        file.Write(Encoding.UTF8.GetBytes(line + "\n"));
        if (file.Position >= MaxBytes)
        {
            File.Move(path, path + ".1", overwrite: true);
        }
    }
}
