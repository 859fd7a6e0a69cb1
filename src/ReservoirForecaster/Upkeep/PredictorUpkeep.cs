using Npgsql;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Upkeep;

/// <inheritdoc/>
internal sealed class PredictorUpkeep(string id) : IUpkeep
{
    public string Name => $"predictor {id}";

    public async Task LockAsync(Transaction transaction)
    {
        // Imports lock the reservoirs first.
        var found = await transaction.QueryAsync<string>(
            """
            select p.id from make_due(array(select reservoir_id from reservoir_predictors where predictor_id = @id)), predictors p
            where p.id = @id for no key update of p
            """,
            new { id }
        );
        if (found.Count == 0)
        {
            throw new InputException($"There is no predictor {Wording.Quote(id)}. The predictors table lists them.");
        }
    }

    public Task<string> DescribeAsync(Transaction transaction) =>
        transaction.QuerySingleAsync<string>(
            """
            select format('%s readings, which %s reservoirs use',
                          (select count(*) from predictor_readings where predictor_id = @id),
                          (select count(*) from reservoir_predictors where predictor_id = @id))
            """,
            new { id }
        );

    public async Task<string> RenameAsync(Transaction transaction, string newId)
    {
        try
        {
            await transaction.ExecuteAsync("update predictors set id = @newId where id = @id", new { id, newId });
        }
        catch (PostgresException refusal)
            when (refusal.SqlState is PostgresErrorCodes.UniqueViolation or PostgresErrorCodes.CheckViolation)
        {
            throw new InputException(
                $"The id {Wording.Quote(newId)} is taken, empty or over 300 characters. Choose another."
            );
        }

        return "Files find it by their heading, so head its column with the new id, or with the part after RESERVOIR/.";
    }

    public Task SetActiveAsync(Transaction transaction, bool isActive) =>
        transaction.ExecuteAsync("update predictors set active = @isActive where id = @id", new { id, isActive });

    public Task RemoveAsync(Transaction transaction) =>
        transaction.ExecuteAsync(
            """
            delete from predictor_readings where predictor_id = @id;
            delete from predictor_revisions where predictor_id = @id;
            delete from predictors where id = @id
            """,
            new { id }
        );

    public string UnitNamed(string text) =>
        PredictorUnit.Find(text)?.Name
        ?? throw new InputException(
            $"{Wording.Quote(text)} is not a unit of a predictor. Use {PredictorUnit.Choices}."
        );

    public async Task<string> CorrectUnitAsync(Transaction transaction, string unit)
    {
        try
        {
            await transaction.ExecuteAsync("update predictors set unit = @unit where id = @id", new { id, unit });
        }
        catch (PostgresException refusal) when (refusal.ConstraintName == "unit_suits_the_kind")
        {
            throw new InputException($"{unit} does not suit the kind of predictor {id}. Choose another unit.");
        }

        return "Send again any file that was converted to the wrong unit.";
    }

    public async Task<int> PruneAsync(Transaction transaction, DateOnly before)
    {
        var keys = new { id, before };
        var deleted = await transaction.ExecuteAsync(
            "delete from predictor_readings where predictor_id = @id and date < @before",
            keys
        );
        await transaction.ExecuteAsync(
            "delete from predictor_revisions where predictor_id = @id and date < @before",
            keys
        );
        return deleted;
    }
}
