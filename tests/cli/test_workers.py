import multiprocessing
import time

import pytest
from support.isolation import isolated

from loglist._cli.report import CommandError
from loglist._cli.workers import worker_pool


@isolated
def test_a_pool_that_breaks_after_a_cancel_still_fails_the_rest_of_its_work():
    with pytest.raises(CommandError, match="a worker process died"), worker_pool(2) as pool:
        *_, given_up, last = (pool.submit(time.sleep, 20) for _ in range(20))
        given_up.cancel()
        multiprocessing.active_children()[0].kill()
        last.result(timeout=10)
