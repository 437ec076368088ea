namespace Haversack.Formats;

/// <summary>A file cannot be read, or cannot be used as asked.</summary>
/// <remarks>
/// The message is meant for the person who made the file: it names the place, the cause and, where one helps, the
/// command-line flag. <see cref="ReadOptions"/> and <see cref="ProblemOptions"/> have a property for each flag of a
/// file, a cover or a pack.
/// </remarks>
public sealed class InputException : Exception
{
    internal InputException(string place, string cause, Exception? inner = null)
        : base(Wording.Printable($"{place}: {cause}"), inner)
    {
    }

    internal InputException(string file, long line, string cause)
        : this($"{file}, line {line}", cause)
    {
    }
}
