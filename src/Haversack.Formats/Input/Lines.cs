namespace Haversack.Formats.Input;

/// <summary>Walks the lines of a text that say something, without a string for each.</summary>
internal sealed class Lines(TextInput text)
{
    private char[] _buffer = new char[16 << 10];
    private int _start;
    private int _length;
    private int _next;
    private int _end;
    private bool _afterCarriageReturn;
    private bool _ended;

    /// <summary>The line without the space around it. It lasts until the next move.</summary>
    public ReadOnlySpan<char> Current => _buffer.AsSpan(_start, _length).Trim();

    /// <summary>The number of the current line, from 1; at the end, that of the last line.</summary>
    public long Number { get; private set; }

    /// <summary>Whether a trimmed line is empty, a comment, a Markdown fence or DOS's end-of-file mark.</summary>
    public static bool IsSilent(ReadOnlySpan<char> line) => line is [] or ['#', ..] or ['`', '`', '`', ..] or ['\x1A'];

    public bool MoveNext()
    {
        while (MoveToAnyLine())
        {
            if (!IsSilent(Current))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Every line that is left, with its spaces.</summary>
    public IEnumerable<string> All()
    {
        while (MoveToAnyLine())
        {
            yield return new string(_buffer, _start, _length);
        }
    }

    private bool MoveToAnyLine()
    {
        int searched = 0;
        while (true)
        {
            if (_afterCarriageReturn && _next < _end)
            {
                _next += _buffer[_next] == '\n' ? 1 : 0;
                _afterCarriageReturn = false;
            }

            int found = _buffer.AsSpan((_next + searched).._end).IndexOfAny('\r', '\n');
            if (found >= 0)
            {
                (_start, _length) = (_next, searched + found);
                _next += _length + 1;
                _afterCarriageReturn = _buffer[_next - 1] == '\r';
                Number++;
                return true;
            }

            searched = _end - _next;
            if (!Refill())
            {
                (_start, _length, _next) = (_next, searched, _end);
                Number += searched > 0 ? 1 : 0;
                return searched > 0;
            }
        }
    }

    private bool Refill()
    {
        _buffer.AsSpan(_next.._end).CopyTo(_buffer);
        (_end, _next) = (_end - _next, 0);
        if (_end == _buffer.Length)
        {
            Array.Resize(ref _buffer, 2 * _end);
        }

        int count = _ended ? 0 : text.ReadLimitingLines(_buffer.AsSpan(_end));
        _end += count;
        _ended = count == 0;
        return !_ended;
    }
}
