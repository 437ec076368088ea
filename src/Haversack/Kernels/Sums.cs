namespace Haversack.Kernels;

/// <summary>The summed value and weight of some items.</summary>
internal readonly record struct Sums(long Value, long Weight);
