using System.Runtime.InteropServices;
using System.Text.Unicode;

namespace Haversack.Native;

/// <summary><c>haversack_result</c></summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Result
{
    private const int MessageSize = 256;

    public SolutionStatus Status;
    public StopReason Stop;
    public long Objective;
    public long Bound;
    public long Weight;
    public double Gap;
    public double Guarantee;
    public double Seconds;
    private fixed byte _message[MessageSize];

    /// <summary>Keeps as many whole characters as fit.</summary>
    public void SetMessage(string? text)
    {
        var room = MemoryMarshal.CreateSpan(ref _message[0], MessageSize - 1);
        Utf8.FromUtf16(text, room, out _, out var written);
        _message[written] = 0;
    }
}
