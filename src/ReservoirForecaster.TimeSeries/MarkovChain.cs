using System.Collections.Immutable;
using MathNet.Numerics.LinearAlgebra;

namespace ReservoirForecaster.TimeSeries;

/// <summary>A first-order Markov chain on states numbered from 0.</summary>
public sealed class MarkovChain
{
    private readonly Matrix<double> _transitions;

    /// <summary>A chain with a row for each state: the chances of each next state.</summary>
    /// <exception cref="ArgumentException">
    /// The rows are not a square matrix of chances that each add up to 1.
    /// </exception>
    public MarkovChain(IReadOnlyList<double[]> transitions)
    {
        ArgumentNullException.ThrowIfNull(transitions);
        if (transitions.Count == 0 || !transitions.All(IsADistribution))
        {
            throw new ArgumentException(
                "Each row needs a chance for every state, and they must add up to 1.",
                nameof(transitions)
            );
        }

        _transitions = Matrix<double>.Build.DenseOfRowArrays(transitions);

        bool IsADistribution(double[] row) =>
            row.Length == transitions.Count && row.Min() >= 0 && Math.Abs(row.Sum() - 1) < 1e-6;
    }

    /// <summary>
    /// Estimates the chances by counting. A negative state is a gap. A state that is never left goes to every state
    /// alike.
    /// </summary>
    public static MarkovChain Fit(ReadOnlySpan<int> states, int stateCount)
    {
        double[][] counts = [.. Enumerable.Range(0, stateCount).Select(_ => new double[stateCount])];
        for (var t = 0; t < states.Length; t++)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(states[t], stateCount, nameof(states));
            if (t > 0 && states[t - 1] >= 0 && states[t] >= 0)
            {
                counts[states[t - 1]][states[t]]++;
            }
        }

        return new MarkovChain(
            Array.ConvertAll(counts, row =>
                Array.ConvertAll(row, count => row.Sum() > 0 ? count / row.Sum() : 1.0 / stateCount)
            )
        );
    }

    /// <summary>The chance of each state, some steps after the given one: a row of Pⁿ.</summary>
    public ImmutableArray<double> ChancesAfter(int state, int steps = 1) => [.. _transitions.Power(steps).Row(state)];

    /// <summary>The long-run share of each state. Where that depends on the start, every start counts alike.</summary>
    public ImmutableArray<double> SteadyState()
    {
        // Staying put half the time keeps the steady state, and makes even a periodic chain settle.
        var power = (_transitions + Matrix<double>.Build.DenseIdentity(_transitions.RowCount)) / 2;
        for (var squarings = 0; squarings < 60; squarings++)
        {
            power = (power * power).NormalizeRows(1);
        }

        return [.. power.ColumnSums() / power.RowCount];
    }
}
