using Google.OrTools.Algorithms;
using Google.OrTools.LinearSolver;
using Google.OrTools.Sat;
using Haversack.Benchmarks.Support;
using LinearExpr = Google.OrTools.Sat.LinearExpr;

namespace Haversack.Benchmarks.Limits;

/// <summary>One solve: the best values found, if any, and a bound. Proven without values means infeasible.</summary>
internal readonly record struct Attempt(bool IsProven, long[]? Values, double Bound, double Seconds);

/// <summary>OR-Tools' solvers on a program in whole numbers: one thread, a gap of zero, built off the clock.</summary>
internal static class GeneralSolvers
{
    public const string CpSatName = "CP-SAT", KnapsackSolverName = "KnapsackSolver";

    public static string[] Names => [CpSatName, "SCIP", "HiGHS"];

    /// <summary>Whether OR-Tools' multidimensional KnapsackSolver can state the program.</summary>
    public static bool IsMultidimensional(IntegerProgram program) =>
        program is { Goals: [var goal], Rows.Count: <= 64 }
        && program.Ranges.TrueForAll(range => range == (0, 1))
        && goal.Terms.Count(term => term.Weight > 0) == program.Ranges.Count
        && program.Rows.TrueForAll(row => row.Least is null && row.Terms.All(term => term.Weight >= 0));

    public static Attempt Maximize(string name, IntegerProgram program, Sum goal, double cutoff) => name switch
    {
        _ when cutoff <= 0 => new(false, null, double.PositiveInfinity, 0),
        CpSatName => WithCpSat(program, goal, cutoff),
        KnapsackSolverName => WithKnapsackSolver(program, goal, cutoff),
        _ => WithLinearSolver(name, program, goal, cutoff),
    };

    private static Attempt WithCpSat(IntegerProgram program, Sum goal, double cutoff)
    {
        var model = new CpModel();
        IntVar[] variables = [.. program.Ranges.Select(range => model.NewIntVar(range.Low, range.High, ""))];
        foreach (Sum row in program.Rows)
        {
            model.AddLinearConstraint(Total(row), row.Least ?? long.MinValue, row.Most ?? long.MaxValue);
        }

        model.Maximize(Total(goal));
        using var solver = new CpSolver();
        solver.StringParameters = FormattableString.Invariant($"num_workers:1 max_time_in_seconds:{cutoff}");
        (CpSolverStatus status, double seconds) = Timing.Once(() => solver.Solve(model));
        bool isProven = status is CpSolverStatus.Optimal or CpSolverStatus.Infeasible;
        return status is CpSolverStatus.Optimal or CpSolverStatus.Feasible
            ? new(isProven, Array.ConvertAll(variables, solver.Value), solver.BestObjectiveBound, seconds)
            : new(isProven, null, double.PositiveInfinity, seconds);

        LinearExpr Total(Sum sum) => LinearExpr.WeightedSum(
            sum.Terms.Select(term => variables[term.Variable]), sum.Terms.Select(term => term.Weight));
    }

    private static Attempt WithLinearSolver(string name, IntegerProgram program, Sum goal, double cutoff)
    {
        using Solver solver = Solver.CreateSolver(name.ToUpperInvariant());
        Variable[] variables = [.. program.Ranges.Select(range => solver.MakeIntVar(range.Low, range.High, ""))];
        foreach (Sum row in program.Rows)
        {
            var limit =
                solver.MakeConstraint(row.Least ?? double.NegativeInfinity, row.Most ?? double.PositiveInfinity);
            Array.ForEach(row.Terms, term => limit.SetCoefficient(variables[term.Variable], term.Weight));
        }

        Objective objective = solver.Objective();
        Array.ForEach(goal.Terms, term => objective.SetCoefficient(variables[term.Variable], term.Weight));
        objective.SetMaximization();
        solver.SetTimeLimit((long)Math.Ceiling(1000 * cutoff));
        solver.SetSolverSpecificParametersAsString(
            name == "HiGHS" ? "threads=1\nmip_rel_gap=0\noutput_flag=false" : "");
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        (Solver.ResultStatus status, double seconds) = Timing.Once(() => solver.Solve(parameters));
        bool isProven = status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.INFEASIBLE;
        return status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE
            ? new(isProven, [.. variables.Select(x => (long)Math.Round(x.SolutionValue()))], objective.BestBound(),
                seconds)
            : new(isProven, null, double.PositiveInfinity, seconds);
    }

    private static Attempt WithKnapsackSolver(IntegerProgram program, Sum goal, double cutoff)
    {
        long[,] weights = new long[program.Rows.Count, program.Ranges.Count];
        foreach ((int r, Sum row) in program.Rows.Index())
        {
            Array.ForEach(row.Terms, term => weights[r, term.Variable] = term.Weight);
        }

        using var solver = new KnapsackSolver(
            KnapsackSolver.SolverType.KNAPSACK_MULTIDIMENSION_BRANCH_AND_BOUND_SOLVER, "benchmark");
        solver.set_time_limit(cutoff);
        solver.Init(
            [.. goal.Terms.Select(term => term.Weight)], weights, [.. program.Rows.Select(row => row.Most!.Value)]);
        double seconds = Timing.Once(solver.Solve).Seconds;
        long[] values = [.. goal.Terms.Select(term => solver.BestSolutionContains(term.Variable) ? 1L : 0)];
        return new(solver.IsSolutionOptimal(), values, double.PositiveInfinity, seconds);
    }
}
