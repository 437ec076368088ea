using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Haversack.Numbers;

/// <summary>Collects numbers into a <see cref="NumberColumn"/>, in the narrowest type that holds them all.</summary>
internal sealed class NumberColumnBuilder(int capacity = 0)
{
    private long[] _narrow = GC.AllocateUninitializedArray<long>(capacity);
    private int _narrowCount;
    private int _scale;

    // Once a number does not fit in a long, all move here.
    private List<Int128>? _medium;

    // Once one does not fit there either, all move here. Each keeps its own scale until Build.
    private List<ExactNumber>? _wide;

    public int Count => _wide?.Count ?? _medium?.Count ?? _narrowCount;

    /// <summary>Adds units / 10^scale. The scale may have any sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long units, int scale)
    {
        long[] narrow = _narrow;
        int count = _narrowCount;
        if (scale == _scale && (uint)count < (uint)narrow.Length)
        {
            narrow[count] = units;
            _narrowCount = count + 1;
        }
        else
        {
            AddScaled(units, scale);
        }
    }

    public void Add(decimal number)
    {
        Int128 units = ExactNumber.UnitsOf(number);
        if (units == (long)units)
        {
            Add((long)units, number.Scale);
        }
        else
        {
            Add(new ExactNumber(units, number.Scale));
        }
    }

    public void Add(ExactNumber number)
    {
        number = FitsInLong(number.Units) ? number : number.Trim();
        if (FitsInLong(number.Units))
        {
            Add((long)number.Units, number.Scale);
        }
        else if (number.Units.GetBitLength() >= NumberColumn.MostMediumBits
            || !TryAddMedium((Int128)number.Units, number.Scale))
        {
            AddWide(number);
        }
    }

    /// <summary>Hands the numbers over without a copy. Add nothing afterwards.</summary>
    public NumberColumn Build()
    {
        if (_wide is null)
        {
            return _medium is null ? new(_narrow.AsMemory(0, _narrowCount), _scale) : new(_medium, _scale);
        }

        int scale = _wide.Max(number => number.Scale);
        return new NumberColumn([.. _wide.Select(number => number.Floor(scale))], scale);
    }

    private static bool FitsInLong(BigInteger units) => units.GetBitLength() < 64;

    private void AddScaled(long units, int scale)
    {
        // Trailing zeros must not make the whole column finer.
        while (scale > _scale && units % 10 == 0)
        {
            units /= 10;
            scale--;
        }

        if (_wide is not null
            || _medium is not null
            || (scale > _scale && !TryRescale(scale))
            || !PowersOfTen.TryMultiply(units, _scale - scale, out long scaled))
        {
            if (!TryAddMedium(units, scale))
            {
                AddWide(new ExactNumber(units, scale));
            }

            return;
        }

        if (_narrowCount == _narrow.Length)
        {
            long[] larger = GC.AllocateUninitializedArray<long>((int)Math.Clamp(2L * Count, 16, Array.MaxLength));
            _narrow.CopyTo(larger, 0);
            _narrow = larger;
        }

        _narrow[_narrowCount++] = scaled;
    }

    // Unless all are zero, the numbers overflow after a few dozen steps, so rescaling costs linear time in all.
    private bool TryRescale(int scale)
    {
        Span<long> narrow = _narrow.AsSpan(0, _narrowCount);
        Span<Int128> medium = CollectionsMarshal.AsSpan(_medium);
        foreach (bool isTrial in (ReadOnlySpan<bool>)[true, false])
        {
            bool fits = true;
            foreach (ref long units in narrow)
            {
                fits &= PowersOfTen.TryMultiply(units, scale - _scale, out long scaled);
                units = isTrial ? units : scaled;
            }

            foreach (ref Int128 units in medium)
            {
                fits &= PowersOfTen.TryMultiply(units, scale - _scale, out Int128 scaled);
                units = isTrial ? units : scaled;
            }

            if (!fits)
            {
                return false;
            }
        }

        _scale = scale;
        return true;
    }

    private bool TryAddMedium(Int128 units, int scale)
    {
        if (_wide is not null)
        {
            return false;
        }

        List<Int128> medium = Medium();
        if ((scale > _scale && !TryRescale(scale)) || !PowersOfTen.TryMultiply(units, _scale - scale, out units))
        {
            return false;
        }

        medium.Add(units);
        return true;
    }

    private List<Int128> Medium()
    {
        if (_medium is null)
        {
            _medium = new List<Int128>(_narrow.Length);
            foreach (long units in _narrow.AsSpan(0, _narrowCount))
            {
                _medium.Add(units);
            }

            // With no room left, the fast path of Add is closed for good.
            (_narrow, _narrowCount) = ([], 0);
        }

        return _medium;
    }

    private void AddWide(ExactNumber number)
    {
        _wide ??= Medium().ConvertAll(units => new ExactNumber(units, _scale));
        _medium = null;
        _wide.Add(number);
    }
}
