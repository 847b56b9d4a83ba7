"""The customers that wait to be placed."""

from solver.jit.decorators import helper, inlined
from solver.search.state.workspace import Search


@inlined
def add_to_pool(search: Search, customer: int, key: float) -> None:
    waiting = search.pool[search.pool_size.count]
    waiting.customer, waiting.key = customer, key
    search.pool_size.count += 1


@helper
def sort_pool(search: Search) -> None:
    """Lowest key first. Shell sort needs no memory, and is quick for both 10 and 5,000."""
    pool, size = search.pool, search.pool_size.count
    gap = 1
    while gap < size // 9:
        gap = 3 * gap + 1
    while gap:
        for index in range(gap, size):
            customer, key, hole = pool[index].customer, pool[index].key, index
            while hole >= gap and pool[hole - gap].key > key:
                pool[hole] = pool[hole - gap]
                hole -= gap
            pool[hole].customer, pool[hole].key = customer, key
        gap //= 3
