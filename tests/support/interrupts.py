import contextlib
import random
import signal


def interrupt_repeatedly(step, times):
    """Run ``step`` over and over, and press Ctrl-C at so many random moments."""
    armed = False

    def interrupt(*_):
        nonlocal armed
        if armed:
            armed = False
            raise KeyboardInterrupt

    # A function of its own, because Python 3.13.0 leaves a loop's jump outside the `with` around it.
    def run_for(seconds):
        nonlocal armed
        armed = True
        signal.setitimer(signal.ITIMER_REAL, seconds)
        while armed:
            step()

    signal.signal(signal.SIGALRM, interrupt)
    rng = random.Random(1)
    for _ in range(times):
        with contextlib.suppress(KeyboardInterrupt):
            run_for(rng.uniform(0.0001, 0.003))
