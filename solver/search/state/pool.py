"""The customers, or single visits of theirs, that wait to be placed."""

from solver.jit.decorators import helper, inlined
from solver.search.state.workspace import Search


@inlined
def add_to_pool(search: Search, customer: int, visit: int, key: float) -> None:
    waiting = search.pool[search.pool_size.count]
    waiting.customer, waiting.visit, waiting.key = customer, visit, key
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
            customer, visit, key = pool[index].customer, pool[index].visit, pool[index].key
            hole = index
            while hole >= gap and pool[hole - gap].key > key:
                pool[hole] = pool[hole - gap]
                hole -= gap
            pool[hole].customer, pool[hole].visit, pool[hole].key = customer, visit, key
        gap //= 3
