using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ReservoirForecaster.Tests.Harness;

/// <summary>
/// Keeps a service that the test starts in this process from getting as far as its web server. A host announces itself
/// to diagnostic listeners while it is built, which is the way in.
/// </summary>
internal sealed class HeldStart : IDisposable
{
    private readonly AsyncLocal<bool> _isThisTest = new() { Value = true };
    private readonly IDisposable _subscription;

    public HeldStart() =>
        _subscription = DiagnosticListener.AllListeners.Subscribe(new Observer<DiagnosticListener>(ListenTo));

    public void Dispose() => _subscription.Dispose();

    private static void Hold(KeyValuePair<string, object?> announcement)
    {
        if (announcement.Value is IHostBuilder host)
        {
            host.ConfigureServices(services => services.AddHostedService<NeverStarts>());
        }
    }

    private void ListenTo(DiagnosticListener listener)
    {
        if (_isThisTest.Value && listener.Name == "Microsoft.Extensions.Hosting")
        {
            listener.Subscribe(new Observer<KeyValuePair<string, object?>>(Hold));
        }
    }

    private sealed class NeverStarts : IHostedService
    {
        public Task StartAsync(CancellationToken cancellationToken) => Task.Delay(Timeout.Infinite, cancellationToken);

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }

    private sealed class Observer<T>(Action<T> observe) : IObserver<T>
    {
        public void OnNext(T value) => observe(value);

        public void OnError(Exception error) { }

        public void OnCompleted() { }
    }
}
