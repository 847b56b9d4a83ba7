FROM python:3.11-slim-bookworm AS build

ENV PIP_NO_CACHE_DIR=1 \
    PIP_DISABLE_PIP_VERSION_CHECK=1
WORKDIR /src

# The dependencies get a layer of their own, which a change to the source leaves cached.
COPY requirements.txt ./
RUN python -m venv /opt/depotplan \
    && /opt/depotplan/bin/pip install --only-binary :all: --requirement requirements.txt

COPY pyproject.toml README.md LICENSE ./
COPY examples/*.json examples/
COPY solver solver/
COPY schemas schemas/
COPY service service/
RUN /opt/depotplan/bin/pip install --no-deps . \
    && /opt/depotplan/bin/pip check


FROM python:3.11-slim-bookworm

# A new named volume takes its owner from the folder that it is mounted on.
RUN useradd --uid 10001 --user-group --create-home depotplan \
    && install -d -o depotplan -g depotplan /var/lib/depotplan /var/cache/depotplan
COPY --from=build /opt/depotplan /opt/depotplan

ENV PATH=/opt/depotplan/bin:$PATH \
    DEPOTPLAN_HOST=0.0.0.0 \
    DEPOTPLAN_PORT=8000 \
    DEPOTPLAN_DATA_DIR=/var/lib/depotplan \
    DEPOTPLAN_CACHE_DIR=/var/cache/depotplan \
    DEPOTPLAN_LOG_FORMAT=json
USER 10001:10001
EXPOSE 8000

HEALTHCHECK --interval=10s --timeout=5s --start-period=30s \
    CMD ["python", "-c", "import http.client, os; api = http.client.HTTPConnection('127.0.0.1', os.environ['DEPOTPLAN_PORT']); api.request('GET', '/readyz'); exit(api.getresponse().status != 200)"]

ENTRYPOINT ["depotplan"]
CMD ["serve"]
