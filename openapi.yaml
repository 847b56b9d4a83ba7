openapi: 3.1.0
info:
  description: 'Distribution network design: which depots to open, which customers to serve from each,
    and the routes and shipments of every demand scenario. The answer is a front of plans that trade cost
    against served demand.


    Post a network to `/v1/jobs`, poll the job, select a plan, and fetch its routes. Later releases may
    add keys, codes and routes, so ignore those that you do not know.'
  title: depotplan
  version: 0.2.0
tags:
- name: jobs
  description: Post a network, and follow its job.
- name: solutions
  description: Choose a plan from a job's front, and fetch its routes.
- name: replays
  description: Test a plan on every day.
- name: what_ifs
  description: Change something, and compare with a plan.
- name: results
  description: Download a whole result.
- name: validations
  description: Check a request.
- name: imports
  description: Turn spreadsheets into a request.
- name: reviews
  description: An upload as the planner's page shows it. The answer's keys may change.
- name: views
  description: 'What the planner''s page shows. For people: the answers'' keys may change.'
- name: roads
  description: 'Lines for the planner''s page. For people: the answers'' keys may change.'
- name: operations
  description: For probes and monitoring.
paths:
  /v1/jobs:
    post:
      summary: Post a network
      description: Checks the request, stores it and queues it. Poll the job's `Location` until it ends.
      tags:
      - jobs
      responses:
        '202':
          description: The job is stored, and will end with a result or a reason.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
              example:
                id: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
                name: north region
                status: queued
                progress:
                  fraction: 0.0
                  phase: queued
                  solutions: 0
                  days: null
                jobs_ahead: 0
                priority: 0
                metadata: {}
                replay_of: null
                what_if_of: null
                callback: null
                attempts: 0
                created_at: '2026-03-02T09:30:00.120Z'
                started_at: null
                finished_at: null
                warnings: []
                error: null
                links:
                  self: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43
                  request: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/request
                  solutions: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/solutions
                  selected: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/solutions/selected
                  result: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/result
                  cancel: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/cancel
          headers:
            Location:
              description: The job's path.
              schema:
                type: string
            Retry-After:
              description: Seconds until the next poll. Absent once the job has ended.
              schema:
                type: integer
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
        '507':
          $ref: '#/components/responses/Problem507'
      operationId: create_job
      parameters:
      - in: header
        name: Idempotency-Key
        description: Any text of your choice. Posting the same key and request again answers with the
          same job, for as long as that job exists. The same key with another request is 422.
        schema:
          type: string
          pattern: ^[ -~]{1,255}$
      - in: header
        name: Import-Warnings
        description: As `/v1/imports` answered it. The job and its result repeat these warnings.
        schema:
          type: string
      requestBody:
        description: 'JSON, in UTF-8 or a declared charset, plain or with `Content-Encoding: gzip`.'
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Request'
            example:
              name: north region
              network:
                products:
                - id: water
                  volume: 7
                plants:
                - id: P1
                  supply:
                    water: 900
                depots:
                - id: D1
                  location:
                    x: 0
                    y: 0
                  fixed_cost: 800
                lanes:
                - plant: P1
                  depot: D1
                  unit_cost: 0.5
                customers:
                - id: C1
                  location:
                    x: 30
                    y: 40
                  required: true
                fleet:
                - id: van
                  count: 3
                  capacity: 140
                scenarios:
                - id: usual
                  demand:
                    C1:
                      water: 10
              solver:
                time_limit: 5
      security:
      - apiKey: []
      - {}
    get:
      parameters:
      - in: query
        name: status
        description: Only jobs with this status. Repeat it for any of several.
        schema:
          type: array
          items:
            type: string
            enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
        required: false
        explode: true
        style: form
      - in: query
        name: name
        description: Only jobs with exactly this name.
        schema:
          type: string
        required: false
      - in: query
        name: metadata
        description: Only jobs with this `key:value` in their metadata. Repeat it for all of several.
        schema:
          type: array
          items:
            type: string
            pattern: '^[^:]*:'
        required: false
        explode: true
        style: form
      - in: query
        name: created_after
        description: Only jobs accepted at this time or later.
        schema:
          type: string
          format: date-time
        required: false
      - in: query
        name: created_before
        description: Only jobs accepted before this time.
        schema:
          type: string
          format: date-time
        required: false
      - in: query
        name: finished_after
        description: Only jobs that ended at this time or later.
        schema:
          type: string
          format: date-time
        required: false
      - in: query
        name: finished_before
        description: Only jobs that ended before this time.
        schema:
          type: string
          format: date-time
        required: false
      - in: query
        name: limit
        description: The most jobs on a page.
        schema:
          type: integer
          default: 50
          minimum: 1
          maximum: 1000
        required: false
      - in: query
        name: cursor
        description: The `next_cursor` of the page before.
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: false
      - $ref: '#/components/parameters/IfNoneMatch'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/JobList'
              example:
                jobs:
                - id: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
                  name: north region
                  status: succeeded
                  progress:
                    fraction: 1.0
                    phase: finished
                    solutions: 1
                    days: null
                  jobs_ahead: null
                  priority: 0
                  metadata: {}
                  replay_of: null
                  what_if_of: null
                  callback: null
                  attempts: 1
                  created_at: '2026-03-02T09:30:00.120Z'
                  started_at: '2026-03-02T09:30:00.131Z'
                  finished_at: '2026-03-02T09:30:00.164Z'
                  warnings: []
                  error: null
                  links:
                    self: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43
                    request: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/request
                    solutions: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/solutions
                    selected: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/solutions/selected
                    result: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/result
                    cancel: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/cancel
                next_cursor: null
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      summary: List jobs
      description: Newest first. With API keys, only the caller's own. A job must meet all filters.
      tags:
      - jobs
      operationId: list_jobs
      security:
      - apiKey: []
      - {}
  /v1/jobs/{job_id}:
    get:
      summary: Poll a job
      description: Cheap, whatever the size of the result.
      tags:
      - jobs
      responses:
        '200':
          description: The job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
              example:
                id: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
                name: north region
                status: succeeded
                progress:
                  fraction: 1.0
                  phase: finished
                  solutions: 1
                  days: null
                jobs_ahead: null
                priority: 0
                metadata: {}
                replay_of: null
                what_if_of: null
                callback: null
                attempts: 1
                created_at: '2026-03-02T09:30:00.120Z'
                started_at: '2026-03-02T09:30:00.131Z'
                finished_at: '2026-03-02T09:30:00.164Z'
                warnings: []
                error: null
                links:
                  self: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43
                  request: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/request
                  solutions: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/solutions
                  selected: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/solutions/selected
                  result: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/result
                  cancel: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/cancel
          headers:
            Retry-After:
              description: Seconds until the next poll. Absent once the job has ended.
              schema:
                type: integer
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      operationId: get_job
      parameters:
      - $ref: '#/components/parameters/IfNoneMatch'
      security:
      - apiKey: []
      - {}
    delete:
      summary: Delete a job
      description: Stops it if it is running, and removes it with its request and result.
      tags:
      - jobs
      responses:
        '204':
          description: The job is gone.
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
        '507':
          $ref: '#/components/responses/Problem507'
      operationId: delete_job
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
  /v1/jobs/{job_id}/request:
    get:
      parameters:
      - in: query
        name: travel
        description: '`matrices` puts the job''s road tables in place of `roads`.'
        schema:
          type: string
          default: given
          enum:
          - given
          - matrices
        required: false
      - $ref: '#/components/parameters/IfNoneMatch'
      responses:
        '200':
          description: The request.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Request'
              example:
                name: north region
                network:
                  products:
                  - id: water
                    volume: 7
                  plants:
                  - id: P1
                    supply:
                      water: 900
                  depots:
                  - id: D1
                    location:
                      x: 0
                      y: 0
                    fixed_cost: 800
                  lanes:
                  - plant: P1
                    depot: D1
                    unit_cost: 0.5
                  customers:
                  - id: C1
                    location:
                      x: 30
                      y: 40
                    required: true
                  fleet:
                  - id: van
                    count: 3
                    capacity: 140
                  scenarios:
                  - id: usual
                    demand:
                      C1:
                        water: 10
                solver:
                  time_limit: 5
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      summary: Fetch a job's request
      description: As the service understood it, and fit to post again. 409 for `travel=matrices` if the
        job's roads have not been fetched.
      tags:
      - jobs
      operationId: get_request
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
  /v1/jobs/{job_id}/cancel:
    post:
      summary: Cancel a job
      description: A queued job ends at once, and a running one within two seconds, with the front so
        far as its result. A job that has ended stays as it is.
      tags:
      - jobs
      responses:
        '200':
          description: The job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
              example:
                id: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
                name: north region
                status: succeeded
                progress:
                  fraction: 1.0
                  phase: finished
                  solutions: 1
                  days: null
                jobs_ahead: null
                priority: 0
                metadata: {}
                replay_of: null
                what_if_of: null
                callback: null
                attempts: 1
                created_at: '2026-03-02T09:30:00.120Z'
                started_at: '2026-03-02T09:30:00.131Z'
                finished_at: '2026-03-02T09:30:00.164Z'
                warnings: []
                error: null
                links:
                  self: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43
                  request: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/request
                  solutions: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/solutions
                  selected: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/solutions/selected
                  result: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/result
                  cancel: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/cancel
          headers:
            Retry-After:
              description: Seconds until the next poll. Absent once the job has ended.
              schema:
                type: integer
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
        '507':
          $ref: '#/components/responses/Problem507'
      operationId: cancel_job
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
  /v1/jobs/{job_id}/solutions:
    get:
      parameters:
      - in: query
        name: view
        description: '`brief` leaves out assignments and unserved customers too.'
        schema:
          type: string
          default: summary
          enum:
          - summary
          - brief
        required: false
      - in: query
        name: limit
        description: 'The most plans on a page. Default: all, on one page.'
        schema:
          type: integer
          minimum: 1
        required: false
      - in: query
        name: cursor
        description: The `next_cursor` of the page before.
        schema:
          type: string
          pattern: ^[0-9]{1,9}-[0-9a-f]{16}$
        required: false
      - $ref: '#/components/parameters/IfNoneMatch'
      responses:
        '200':
          description: The front; empty until the first plan is found.
          content:
            application/json:
              schema:
                anyOf:
                - $ref: '#/components/schemas/Front'
                - $ref: '#/components/schemas/BriefFront'
              example:
                solutions:
                - id: 9f2c41d07a3b
                  cost: 905.0
                  served_demand: 10.0
                  served_share: 1.0
                  cost_per_unit: 90.5
                  cost_breakdown:
                    depots: 800.0
                    supply: 5.0
                    routing: 100.0
                  open_depots:
                  - D1
                  worst_scenario: usual
                  depots:
                  - id: D1
                    customers: 1
                    throughput: 10.0
                    peak_utilisation: null
                  assignments:
                    C1: D1
                  unserved: []
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      summary: List the front
      description: 'Every plan without its routes. While the job runs, an even spread of the best so far.
        All pages are of one front: a cursor is 409 once a better front has replaced it.'
      tags:
      - solutions
      operationId: list_solutions
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
  /v1/jobs/{job_id}/solutions/selected:
    get:
      parameters:
      - in: query
        name: min_served_share
        description: The cheapest plan that serves this share or more.
        schema:
          type: number
          minimum: 0.0
          maximum: 1.0
        required: false
      - in: query
        name: max_cost
        description: The plan that serves most within this cost.
        schema:
          type: number
        required: false
      - in: query
        name: pick
        description: '`most_served` is the front''s last plan, and `as_today` the cheapest that serves
          as much as the baseline. Default: `knee`.'
        schema:
          type: string
          enum:
          - knee
          - most_served
          - as_today
        required: false
      - $ref: '#/components/parameters/IfNoneMatch'
      responses:
        '200':
          description: The whole plan.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Solution'
              example:
                id: 9f2c41d07a3b
                cost: 905.0
                served_demand: 10.0
                served_share: 1.0
                cost_per_unit: 90.5
                cost_breakdown:
                  depots: 800.0
                  supply: 5.0
                  routing: 100.0
                open_depots:
                - D1
                worst_scenario: usual
                depots:
                - id: D1
                  customers: 1
                  throughput: 10.0
                  peak_utilisation: null
                assignments:
                  C1: D1
                unserved: []
                scenarios:
                - id: usual
                  cost: 105.0
                  fleet:
                  - vehicle_type: van
                    vehicles: 1
                    distance: 100.0
                    cost: 100.0
                    utilisation: 0.5
                  routes:
                  - vehicle_type: van
                    depot: D1
                    stops:
                    - C1
                    load: 70.0
                    distance: 100.0
                    cost: 100.0
                  shipments:
                  - plant: P1
                    depot: D1
                    product: water
                    quantity: 10.0
                    cost: 5.0
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      summary: Select a plan
      description: 'By one of the three parameters. With none, the knee: the plan after which more demand
        costs most. 404 when no plan matches.'
      tags:
      - solutions
      operationId: select_solution
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
  /v1/jobs/{job_id}/solutions/{solution_id}:
    get:
      summary: Fetch a plan
      description: With the routes and shipments of every scenario. A plan that was listed while the job
        ran is 404 once a better one has replaced it.
      tags:
      - solutions
      responses:
        '200':
          description: The whole plan.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Solution'
              example:
                id: 9f2c41d07a3b
                cost: 905.0
                served_demand: 10.0
                served_share: 1.0
                cost_per_unit: 90.5
                cost_breakdown:
                  depots: 800.0
                  supply: 5.0
                  routing: 100.0
                open_depots:
                - D1
                worst_scenario: usual
                depots:
                - id: D1
                  customers: 1
                  throughput: 10.0
                  peak_utilisation: null
                assignments:
                  C1: D1
                unserved: []
                scenarios:
                - id: usual
                  cost: 105.0
                  fleet:
                  - vehicle_type: van
                    vehicles: 1
                    distance: 100.0
                    cost: 100.0
                    utilisation: 0.5
                  routes:
                  - vehicle_type: van
                    depot: D1
                    stops:
                    - C1
                    load: 70.0
                    distance: 100.0
                    cost: 100.0
                  shipments:
                  - plant: P1
                    depot: D1
                    product: water
                    quantity: 10.0
                    cost: 5.0
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      operationId: get_solution
      parameters:
      - $ref: '#/components/parameters/IfNoneMatch'
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
    - in: path
      name: solution_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The plan's `id`.
      example: 9f2c41d07a3b
  /v1/jobs/{job_id}/solutions/{solution_id}/routes:
    get:
      parameters:
      - in: query
        name: scenario
        description: Only the routes of the scenario with this id.
        schema:
          type: string
        required: false
      - in: query
        name: format
        description: 'CSV has a row per stop. It keeps working, but a generated client needs the format
          in the path: add `.json` or `.csv` or `.geojson` to it.'
        schema:
          type: string
          default: json
          enum:
          - json
          - csv
          - geojson
        required: false
        deprecated: true
      - $ref: '#/components/parameters/IfNoneMatch'
      responses:
        '200':
          description: The routes.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RouteList'
              example:
                routes:
                - scenario: usual
                  vehicle_type: van
                  depot: D1
                  stops:
                  - C1
                  load: 70.0
                  distance: 100.0
                  cost: 100.0
            text/csv:
              schema:
                type: string
            application/geo+json:
              schema:
                $ref: '#/components/schemas/FeatureCollection'
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      summary: Fetch a plan's routes
      description: GeoJSON has a `LineString` per route and a `Point` per site, and so needs locations.
        With `travel.roads`, a route follows them, unless its `line` is `straight` and `warnings` says
        why.
      tags:
      - solutions
      operationId: get_routes
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
    - in: path
      name: solution_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The plan's `id`.
      example: 9f2c41d07a3b
  /v1/jobs/{job_id}/solutions/{solution_id}/routes.json:
    get:
      parameters:
      - in: query
        name: scenario
        description: Only the routes of the scenario with this id.
        schema:
          type: string
        required: false
      - $ref: '#/components/parameters/IfNoneMatch'
      responses:
        '200':
          description: The routes.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RouteList'
              example:
                routes:
                - scenario: usual
                  vehicle_type: van
                  depot: D1
                  stops:
                  - C1
                  load: 70.0
                  distance: 100.0
                  cost: 100.0
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      summary: Fetch a plan's routes, as json
      description: GeoJSON has a `LineString` per route and a `Point` per site, and so needs locations.
        With `travel.roads`, a route follows them, unless its `line` is `straight` and `warnings` says
        why.
      tags:
      - solutions
      operationId: get_routes_json
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
    - in: path
      name: solution_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The plan's `id`.
      example: 9f2c41d07a3b
  /v1/jobs/{job_id}/solutions/{solution_id}/routes.csv:
    get:
      parameters:
      - in: query
        name: scenario
        description: Only the routes of the scenario with this id.
        schema:
          type: string
        required: false
      - $ref: '#/components/parameters/IfNoneMatch'
      responses:
        '200':
          description: The routes.
          content:
            text/csv:
              schema:
                type: string
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      summary: Fetch a plan's routes, as csv
      description: GeoJSON has a `LineString` per route and a `Point` per site, and so needs locations.
        With `travel.roads`, a route follows them, unless its `line` is `straight` and `warnings` says
        why.
      tags:
      - solutions
      operationId: get_routes_csv
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
    - in: path
      name: solution_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The plan's `id`.
      example: 9f2c41d07a3b
  /v1/jobs/{job_id}/solutions/{solution_id}/routes.geojson:
    get:
      parameters:
      - in: query
        name: scenario
        description: Only the routes of the scenario with this id.
        schema:
          type: string
        required: false
      - $ref: '#/components/parameters/IfNoneMatch'
      responses:
        '200':
          description: The routes.
          content:
            application/geo+json:
              schema:
                $ref: '#/components/schemas/FeatureCollection'
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      summary: Fetch a plan's routes, as geojson
      description: GeoJSON has a `LineString` per route and a `Point` per site, and so needs locations.
        With `travel.roads`, a route follows them, unless its `line` is `straight` and `warnings` says
        why.
      tags:
      - solutions
      operationId: get_routes_geojson
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
    - in: path
      name: solution_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The plan's `id`.
      example: 9f2c41d07a3b
  /v1/jobs/{job_id}/solutions/{solution_id}/replay:
    post:
      summary: Replay a plan
      description: Makes a job that keeps the plan's depots and assignments, and routes it in every scenario.
        The result's `baseline` or `baseline_replay` can be replayed too, by its id or as `baseline`.
      tags:
      - replays
      responses:
        '202':
          description: The job is stored, and will end with a result or a reason.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
              example:
                id: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
                name: north region
                status: queued
                progress:
                  fraction: 0.0
                  phase: queued
                  solutions: 0
                  days: null
                jobs_ahead: 0
                priority: 0
                metadata: {}
                replay_of: null
                what_if_of: null
                callback: null
                attempts: 0
                created_at: '2026-03-02T09:30:00.120Z'
                started_at: null
                finished_at: null
                warnings: []
                error: null
                links:
                  self: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43
                  request: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/request
                  solutions: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/solutions
                  selected: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/solutions/selected
                  result: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/result
                  cancel: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/cancel
          headers:
            Location:
              description: The job's path.
              schema:
                type: string
            Retry-After:
              description: Seconds until the next poll. Absent once the job has ended.
              schema:
                type: integer
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
        '507':
          $ref: '#/components/responses/Problem507'
      operationId: create_replay
      parameters:
      - in: header
        name: Idempotency-Key
        description: Any text of your choice. Posting the same key and request again answers with the
          same job, for as long as that job exists. The same key with another request is 422.
        schema:
          type: string
          pattern: ^[ -~]{1,255}$
      requestBody:
        description: What differs from the plan's own request.
        required: false
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Replay'
            example:
              demand_scale: 1.2
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
    - in: path
      name: solution_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The plan's `id`.
      example: 9f2c41d07a3b
  /v1/jobs/{job_id}/solutions/{solution_id}/what-if:
    post:
      summary: Ask what if
      description: Makes a job that starts from this job's plans, and whose report and workbook compare
        with this plan as well as with today. 409 for a replay.
      tags:
      - what_ifs
      responses:
        '202':
          description: The job is stored, and will end with a result or a reason.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
              example:
                id: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
                name: north region
                status: queued
                progress:
                  fraction: 0.0
                  phase: queued
                  solutions: 0
                  days: null
                jobs_ahead: 0
                priority: 0
                metadata: {}
                replay_of: null
                what_if_of: null
                callback: null
                attempts: 0
                created_at: '2026-03-02T09:30:00.120Z'
                started_at: null
                finished_at: null
                warnings: []
                error: null
                links:
                  self: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43
                  request: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/request
                  solutions: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/solutions
                  selected: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/solutions/selected
                  result: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/result
                  cancel: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/cancel
          headers:
            Location:
              description: The job's path.
              schema:
                type: string
            Retry-After:
              description: Seconds until the next poll. Absent once the job has ended.
              schema:
                type: integer
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
        '507':
          $ref: '#/components/responses/Problem507'
      operationId: create_what_if
      parameters:
      - in: header
        name: Idempotency-Key
        description: Any text of your choice. Posting the same key and request again answers with the
          same job, for as long as that job exists. The same key with another request is 422.
        schema:
          type: string
          pattern: ^[ -~]{1,255}$
      requestBody:
        description: What differs from the plan's own request.
        required: false
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WhatIf'
            example:
              factors:
                demand: 1.1
              time_limit: 2
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
    - in: path
      name: solution_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The plan's `id`.
      example: 9f2c41d07a3b
  /v1/jobs/{job_id}/result:
    get:
      parameters:
      - in: query
        name: format
        description: 'The workbook includes the input. The report is one file. CSV is a `table`. It keeps
          working, but a generated client needs the format in the path: add `.json` or `.xlsx` or `.html`
          or `.csv` to it.'
        schema:
          type: string
          default: json
          enum:
          - json
          - xlsx
          - html
          - csv
        required: false
        deprecated: true
      - in: query
        name: view
        description: 'For JSON: `brief` has only each plan''s figures.'
        schema:
          type: string
          default: whole
          enum:
          - whole
          - brief
        required: false
      - in: query
        name: solution
        description: 'The id of the plan or alternative that a report or a workbook is about. Default:
          the cheapest that serves as much as today, or else the one that serves most.'
        schema:
          type: string
        required: false
      - $ref: '#/components/parameters/IfNoneMatch'
      responses:
        '200':
          description: The result.
          content:
            application/json:
              schema:
                anyOf:
                - $ref: '#/components/schemas/Result'
                - $ref: '#/components/schemas/BriefResult'
              example:
                method: nsga2
                stop_reason: converged
                proven: false
                seconds: 0.02
                total_demand: 10.0
                warnings: []
                metrics:
                  count: 1
                  mid: 905.0
                  dm: null
                  hypervolume: 905.0
                  ideal:
                    cost: 0.0
                    served_demand: 10.0
                  reference:
                    cost: 995.5
                    served_demand: 0.0
                baseline: null
                solutions:
                - id: 9f2c41d07a3b
                  cost: 905.0
                  served_demand: 10.0
                  served_share: 1.0
                  cost_per_unit: 90.5
                  cost_breakdown:
                    depots: 800.0
                    supply: 5.0
                    routing: 100.0
                  open_depots:
                  - D1
                  worst_scenario: usual
                  depots:
                  - id: D1
                    customers: 1
                    throughput: 10.0
                    peak_utilisation: null
                  assignments:
                    C1: D1
                  unserved: []
                  scenarios:
                  - id: usual
                    cost: 105.0
                    fleet:
                    - vehicle_type: van
                      vehicles: 1
                      distance: 100.0
                      cost: 100.0
                      utilisation: 0.5
                    routes:
                    - vehicle_type: van
                      depot: D1
                      stops:
                      - C1
                      load: 70.0
                      distance: 100.0
                      cost: 100.0
                    shipments:
                    - plant: P1
                      depot: D1
                      product: water
                      quantity: 10.0
                      cost: 5.0
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            text/html:
              schema:
                type: string
            text/csv:
              schema:
                type: string
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      summary: Fetch the whole result
      description: Every plan with all its routes, which can be hundreds of megabytes. A cancelled job
        has a result too. 409 while the job has not ended, and for a job that failed.
      tags:
      - results
      operationId: get_result
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
  /v1/jobs/{job_id}/result.json:
    get:
      parameters:
      - in: query
        name: view
        description: 'For JSON: `brief` has only each plan''s figures.'
        schema:
          type: string
          default: whole
          enum:
          - whole
          - brief
        required: false
      - $ref: '#/components/parameters/IfNoneMatch'
      responses:
        '200':
          description: The result.
          content:
            application/json:
              schema:
                anyOf:
                - $ref: '#/components/schemas/Result'
                - $ref: '#/components/schemas/BriefResult'
              example:
                method: nsga2
                stop_reason: converged
                proven: false
                seconds: 0.02
                total_demand: 10.0
                warnings: []
                metrics:
                  count: 1
                  mid: 905.0
                  dm: null
                  hypervolume: 905.0
                  ideal:
                    cost: 0.0
                    served_demand: 10.0
                  reference:
                    cost: 995.5
                    served_demand: 0.0
                baseline: null
                solutions:
                - id: 9f2c41d07a3b
                  cost: 905.0
                  served_demand: 10.0
                  served_share: 1.0
                  cost_per_unit: 90.5
                  cost_breakdown:
                    depots: 800.0
                    supply: 5.0
                    routing: 100.0
                  open_depots:
                  - D1
                  worst_scenario: usual
                  depots:
                  - id: D1
                    customers: 1
                    throughput: 10.0
                    peak_utilisation: null
                  assignments:
                    C1: D1
                  unserved: []
                  scenarios:
                  - id: usual
                    cost: 105.0
                    fleet:
                    - vehicle_type: van
                      vehicles: 1
                      distance: 100.0
                      cost: 100.0
                      utilisation: 0.5
                    routes:
                    - vehicle_type: van
                      depot: D1
                      stops:
                      - C1
                      load: 70.0
                      distance: 100.0
                      cost: 100.0
                    shipments:
                    - plant: P1
                      depot: D1
                      product: water
                      quantity: 10.0
                      cost: 5.0
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      summary: Fetch the whole result, as json
      description: Every plan with all its routes, which can be hundreds of megabytes. A cancelled job
        has a result too. 409 while the job has not ended, and for a job that failed.
      tags:
      - results
      operationId: get_result_json
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
  /v1/jobs/{job_id}/result.xlsx:
    get:
      parameters:
      - in: query
        name: solution
        description: 'The id of the plan or alternative that a report or a workbook is about. Default:
          the cheapest that serves as much as today, or else the one that serves most.'
        schema:
          type: string
        required: false
      - $ref: '#/components/parameters/IfNoneMatch'
      responses:
        '200':
          description: The result.
          content:
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      summary: Fetch the whole result, as xlsx
      description: Every plan with all its routes, which can be hundreds of megabytes. A cancelled job
        has a result too. 409 while the job has not ended, and for a job that failed.
      tags:
      - results
      operationId: get_result_xlsx
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
  /v1/jobs/{job_id}/result.html:
    get:
      parameters:
      - in: query
        name: solution
        description: 'The id of the plan or alternative that a report or a workbook is about. Default:
          the cheapest that serves as much as today, or else the one that serves most.'
        schema:
          type: string
        required: false
      - $ref: '#/components/parameters/IfNoneMatch'
      responses:
        '200':
          description: The result.
          content:
            text/html:
              schema:
                type: string
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      summary: Fetch the whole result, as html
      description: Every plan with all its routes, which can be hundreds of megabytes. A cancelled job
        has a result too. 409 while the job has not ended, and for a job that failed.
      tags:
      - results
      operationId: get_result_html
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
  /v1/jobs/{job_id}/result.csv:
    get:
      parameters:
      - in: query
        name: table
        description: 'For CSV: a table of the replay, or of a front''s replay of today''s network.'
        schema:
          type: string
          default: cycles
          enum:
          - cycles
          - risk
          - depot_cycles
          - vehicles_needed
          - missed_totals
          - missed
        required: false
      - $ref: '#/components/parameters/IfNoneMatch'
      responses:
        '200':
          description: The result.
          content:
            text/csv:
              schema:
                type: string
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      summary: Fetch the whole result, as csv
      description: Every plan with all its routes, which can be hundreds of megabytes. A cancelled job
        has a result too. 409 while the job has not ended, and for a job that failed.
      tags:
      - results
      operationId: get_result_csv
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
  /v1/validations:
    post:
      summary: Check a request
      description: Answers with the warnings or the error that posting it as a job would give. Stores
        nothing.
      tags:
      - validations
      responses:
        '200':
          description: The request is valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Validation'
              example:
                warnings: []
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      operationId: validate_request
      requestBody:
        description: 'JSON, in UTF-8 or a declared charset, plain or with `Content-Encoding: gzip`.'
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Request'
            example:
              name: north region
              network:
                products:
                - id: water
                  volume: 7
                plants:
                - id: P1
                  supply:
                    water: 900
                depots:
                - id: D1
                  location:
                    x: 0
                    y: 0
                  fixed_cost: 800
                lanes:
                - plant: P1
                  depot: D1
                  unit_cost: 0.5
                customers:
                - id: C1
                  location:
                    x: 30
                    y: 40
                  required: true
                fleet:
                - id: van
                  count: 3
                  capacity: 140
                scenarios:
                - id: usual
                  demand:
                    C1:
                      water: 10
              solver:
                time_limit: 5
      security:
      - apiKey: []
      - {}
  /v1/imports:
    post:
      parameters:
      - in: query
        name: charset
        description: Of CSV files that are not Unicode.
        schema:
          type: string
          example: windows-1252
        required: false
      - in: query
        name: view
        description: The bare request, or also what was read as what.
        schema:
          type: string
          default: request
          enum:
          - request
          - report
        required: false
      - in: query
        name: mapping
        description: 'A mapping as JSON: what sheets and columns mean where their names do not say, such
          as `{"columns": {"depots": {"Rent": "fixed_cost"}}}`. In an upload, it can be a field.'
        schema:
          type: string
        required: false
      responses:
        '200':
          description: The request, ready to post. With `view=report`, the report that holds it.
          content:
            application/json:
              schema:
                oneOf:
                - $ref: '#/components/schemas/Request'
                - $ref: '#/components/schemas/Report'
              example:
                name: north region
                network:
                  products:
                  - id: water
                    volume: 7
                  plants:
                  - id: P1
                    supply:
                      water: 900
                  depots:
                  - id: D1
                    location:
                      x: 0
                      y: 0
                    fixed_cost: 800
                  lanes:
                  - plant: P1
                    depot: D1
                    unit_cost: 0.5
                  customers:
                  - id: C1
                    location:
                      x: 30
                      y: 40
                    required: true
                  fleet:
                  - id: van
                    count: 3
                    capacity: 140
                  scenarios:
                  - id: usual
                    demand:
                      C1:
                        water: 10
                solver:
                  time_limit: 5
          headers:
            Import-Warnings:
              description: The first warnings about the tables as a JSON list, if there are any.
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          description: 'Invalid: `errors` has every fault. With `view=report`, it also says what was read
            as what.'
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/ImportProblem'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      summary: Import a workbook or CSV tables
      description: Answers with the bare request, and stores nothing. Each fault names its sheet, row
        and column.
      tags:
      - imports
      operationId: import_tables
      requestBody:
        description: 'A workbook, or a zip of CSV tables, as the body. Or an upload, under any field names,
          of either or of the tables themselves, each named after its table: `customers.csv`.'
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                files:
                  type: array
                  items:
                    type: string
                    format: binary
                mapping:
                  type: string
                  description: 'A mapping as JSON: what sheets and columns mean where their names do not
                    say, such as `{"columns": {"depots": {"Rent": "fixed_cost"}}}`.'
              required:
              - files
          application/octet-stream:
            schema:
              type: string
              format: binary
      security:
      - apiKey: []
      - {}
  /v1/imports/template:
    get:
      parameters:
      - in: query
        name: format
        description: 'A workbook, or a zip of CSV tables. It keeps working, but a generated client needs
          the format in the path: add `.xlsx` or `.zip` to it.'
        schema:
          type: string
          default: xlsx
          enum:
          - xlsx
          - zip
        required: false
        deprecated: true
      - $ref: '#/components/parameters/IfNoneMatch'
      responses:
        '200':
          description: The template.
          content:
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/zip:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      summary: Download the template
      description: Every table with its columns, filled with a small network that imports as it is.
      tags:
      - imports
      operationId: get_template
      security:
      - apiKey: []
      - {}
  /v1/imports/template.xlsx:
    get:
      parameters:
      - $ref: '#/components/parameters/IfNoneMatch'
      responses:
        '200':
          description: The template.
          content:
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      summary: Download the template, as xlsx
      description: Every table with its columns, filled with a small network that imports as it is.
      tags:
      - imports
      operationId: get_template_xlsx
      security:
      - apiKey: []
      - {}
  /v1/imports/template.zip:
    get:
      parameters:
      - $ref: '#/components/parameters/IfNoneMatch'
      responses:
        '200':
          description: The template.
          content:
            application/zip:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      summary: Download the template, as zip
      description: Every table with its columns, filled with a small network that imports as it is.
      tags:
      - imports
      operationId: get_template_zip
      security:
      - apiKey: []
      - {}
  /v1/views/request:
    post:
      parameters:
      - in: query
        name: charset
        description: Of CSV files that are not Unicode.
        schema:
          type: string
          example: windows-1252
        required: false
      - in: query
        name: date_order
        description: For the `history` of a JSON request.
        schema:
          type: string
        required: false
      - in: query
        name: skip_unknown
        description: For the `history` of a JSON request.
        schema:
          type: boolean
        required: false
      - in: query
        name: roads
        description: Travel by road, with this `duration_scale`.
        schema:
          type: number
        required: false
      responses:
        '200':
          description: The review, with any faults.
          content:
            application/json:
              schema:
                type: object
          headers:
            Network-Bytes:
              description: The length of `network`, which stands last, so that it need not be parsed.
              schema:
                type: integer
            Import-Warnings:
              description: The first warnings about the tables as a JSON list, if there are any.
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      summary: Review an upload
      description: Takes a request, or tables as `/v1/imports` does. Says what they hold, and stores nothing.
      tags:
      - reviews
      operationId: view_request
      requestBody:
        description: 'JSON, in UTF-8 or a declared charset, plain or with `Content-Encoding: gzip`.'
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Request'
            example:
              name: north region
              network:
                products:
                - id: water
                  volume: 7
                plants:
                - id: P1
                  supply:
                    water: 900
                depots:
                - id: D1
                  location:
                    x: 0
                    y: 0
                  fixed_cost: 800
                lanes:
                - plant: P1
                  depot: D1
                  unit_cost: 0.5
                customers:
                - id: C1
                  location:
                    x: 30
                    y: 40
                  required: true
                fleet:
                - id: van
                  count: 3
                  capacity: 140
                scenarios:
                - id: usual
                  demand:
                    C1:
                      water: 10
              solver:
                time_limit: 5
      security:
      - apiKey: []
      - {}
  /v1/jobs/{job_id}/views/network:
    get:
      summary: View a job's network
      description: What is the same for all its plans.
      tags:
      - views
      responses:
        '200':
          description: Sites and scenarios.
          content:
            application/json:
              schema:
                type: object
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      operationId: view_network
      parameters:
      - $ref: '#/components/parameters/IfNoneMatch'
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
  /v1/jobs/{job_id}/views/front:
    get:
      parameters:
      - in: query
        name: before
        description: '`JOB.PLAN`: stands in for a what-if''s earlier plan.'
        schema:
          type: string
        required: false
      - in: query
        name: pinned
        description: '`JOB.PLAN`: any other plan to compare with.'
        schema:
          type: string
        required: false
      - in: query
        name: today
        description: A job whose baseline stands in, if this one has none.
        schema:
          type: string
        required: false
      - $ref: '#/components/parameters/IfNoneMatch'
      responses:
        '200':
          description: How the run stands, and its front or its replay.
          content:
            application/json:
              schema:
                type: object
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      summary: View a job's front
      description: A plan to compare with is left out if it is gone, or belongs to another network.
      tags:
      - views
      operationId: view_front
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
  /v1/jobs/{job_id}/views/plans/{solution_id}:
    get:
      parameters:
      - in: query
        name: before
        description: '`JOB.PLAN`: stands in for a what-if''s earlier plan.'
        schema:
          type: string
        required: false
      - in: query
        name: pinned
        description: '`JOB.PLAN`: any other plan to compare with.'
        schema:
          type: string
        required: false
      - in: query
        name: today
        description: A job whose baseline stands in, if this one has none.
        schema:
          type: string
        required: false
      - in: query
        name: against
        description: Which of the three to compare with.
        schema:
          type: string
          enum:
          - before
          - today
          - pinned
        required: false
      - in: query
        name: scenario
        description: 'The scenario whose routes are shown. Default: a typical one.'
        schema:
          type: string
        required: false
      - $ref: '#/components/parameters/IfNoneMatch'
      responses:
        '200':
          description: The plan's verdict, tables, timeline and map.
          content:
            application/json:
              schema:
                type: object
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      summary: View a plan
      description: The answer names the scenario that it shows, which is another if the plan has no routes
        for the one asked for.
      tags:
      - views
      operationId: view_plan
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
    - in: path
      name: solution_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The plan's `id`.
      example: 9f2c41d07a3b
  /v1/jobs/{job_id}/views/what-if:
    get:
      summary: View the form of a what-if
      description: It offers only the factors that have something to multiply in the job's request.
      tags:
      - views
      responses:
        '200':
          description: What can be changed, and how it stands now.
          content:
            application/json:
              schema:
                type: object
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      operationId: view_what_if
      parameters:
      - $ref: '#/components/parameters/IfNoneMatch'
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
  /v1/views/comparison:
    get:
      parameters:
      - in: query
        name: job
        description: A job's id. Repeat it for each.
        schema:
          type: array
          items:
            type: string
        required: false
        explode: true
        style: form
      - $ref: '#/components/parameters/IfNoneMatch'
      responses:
        '200':
          description: A column for each job, and which jobs are left out.
          content:
            application/json:
              schema:
                type: object
          headers:
            ETag:
              $ref: '#/components/headers/ETag'
        '304':
          $ref: '#/components/responses/NotModified'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      summary: View jobs side by side
      description: Each by the plan that its page opens on.
      tags:
      - views
      operationId: view_comparison
      security:
      - apiKey: []
      - {}
  /v1/jobs/{job_id}/views/roads:
    post:
      summary: View routes along the roads
      description: For a job with `travel.roads`. Stores nothing. `notes` say why a route has no path.
      tags:
      - roads
      responses:
        '200':
          description: A path or `null` for each route.
          content:
            application/json:
              schema:
                type: object
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '413':
          $ref: '#/components/responses/Problem413'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      operationId: view_roads
      requestBody:
        description: Each route as the numbers of its sites, from the depot on.
        required: true
        content:
          application/json:
            schema:
              type: array
              items:
                type: array
                items:
                  type: integer
                  minimum: 0
                minItems: 2
              maxItems: 20
      security:
      - apiKey: []
      - {}
    parameters:
    - in: path
      name: job_id
      required: true
      schema:
        type: string
        minLength: 1
      description: The job's `id`.
      example: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
  /healthz:
    get:
      summary: Liveness
      description: Touches neither the database nor the broker.
      tags:
      - operations
      responses:
        '200':
          description: The API is running.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Health'
              example:
                status: ok
        '403':
          $ref: '#/components/responses/Problem403'
      operationId: get_health
  /readyz:
    get:
      summary: Readiness
      description: 503, naming the part, when the database or the broker does not answer within three
        seconds.
      tags:
      - operations
      responses:
        '200':
          description: Both answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Health'
              example:
                status: ok
        '403':
          $ref: '#/components/responses/Problem403'
        '503':
          $ref: '#/components/responses/Problem503'
      operationId: get_readiness
  /metrics:
    get:
      summary: Metrics
      description: Of the whole deployment, and read from the database, so every API process gives the
        same.
      tags:
      - operations
      responses:
        '200':
          description: The Prometheus text format.
          content:
            text/plain:
              schema:
                type: string
              example: 'depotplan_jobs{status="queued"} 3.0

                '
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      operationId: get_metrics
      security:
      - apiKey: []
      - {}
webhooks:
  jobEnded:
    post:
      operationId: job_ended
      summary: A job has ended
      description: Sent to the request's `callback_url` at least once, and signed with the operator's
        secret as in the Standard Webhooks specification.
      tags:
      - jobs
      parameters:
      - in: header
        name: webhook-id
        description: The same in every attempt, so that a repeat can be told.
        required: true
        schema:
          type: string
      - in: header
        name: webhook-timestamp
        description: Unix time of this attempt, in seconds.
        required: true
        schema:
          type: string
      - in: header
        name: webhook-signature
        description: '`v1,` and the base64 of the HMAC-SHA256 of `ID.TIMESTAMP.BODY`.'
        required: true
        schema:
          type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Job'
            example:
              id: 3b8e1f6c0d4a4e57a29c7f15b6d08e43
              name: north region
              status: succeeded
              progress:
                fraction: 1.0
                phase: finished
                solutions: 1
                days: null
              jobs_ahead: null
              priority: 0
              metadata: {}
              replay_of: null
              what_if_of: null
              callback: null
              attempts: 1
              created_at: '2026-03-02T09:30:00.120Z'
              started_at: '2026-03-02T09:30:00.131Z'
              finished_at: '2026-03-02T09:30:00.164Z'
              warnings: []
              error: null
              links:
                self: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43
                request: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/request
                solutions: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/solutions
                selected: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/solutions/selected
                result: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/result
                cancel: /v1/jobs/3b8e1f6c0d4a4e57a29c7f15b6d08e43/cancel
      responses:
        2XX:
          description: Delivered.
        default:
          description: Not delivered. No redirect is followed.
components:
  schemas:
    PaginationMetadata:
      type: object
      properties:
        total:
          type: integer
          description: Total number of items.
        total_pages:
          type: integer
          description: Total number of pages.
        first_page:
          type: integer
          description: First available page number.
        last_page:
          type: integer
          description: Last available page number.
        page:
          type: integer
          description: Current page number.
        previous_page:
          type: integer
          description: Previous page number.
        next_page:
          type: integer
          description: Next page number.
      additionalProperties: false
    Fault:
      type: object
      properties:
        path:
          type: string
          description: A JSON pointer into the request; empty for all of it.
        code:
          type: string
          description: Stable. Later releases may add codes.
        message:
          type: string
          description: For people; its wording may change.
      required:
      - code
      - message
      - path
      additionalProperties: false
    Problem:
      type: object
      properties:
        type:
          type: string
          description: 'Always `about:blank`: tell errors apart by `code`.'
        title:
          type: string
          description: The name of the HTTP status.
        status:
          type: integer
          description: The HTTP status.
        code:
          type: string
          description: Stable. Later releases may add codes.
        detail:
          type: string
          description: For people; its wording may change.
        request_id:
          type: string
          description: Finds this request in the service's log.
        errors:
          type: array
          description: Every fault of an invalid request.
          items:
            $ref: '#/components/schemas/Fault'
      required:
      - code
      - detail
      - request_id
      - status
      - title
      - type
      additionalProperties: false
    Point:
      type: object
      properties:
        type:
          type: string
          enum:
          - Point
          description: Always `Point`.
        coordinates:
          type: array
          minItems: 2
          maxItems: 2
          description: '`[lon, lat]`, or `[x, y]` on a plane.'
          items:
            type: number
      required:
      - coordinates
      - type
      additionalProperties: false
    SiteProperties:
      type: object
      properties:
        kind:
          type: string
          enum:
          - plant
          - depot
          - customer
          description: What the site is.
        id:
          type: string
          description: As in the request.
        name:
          type:
          - string
          - 'null'
          description: As in the request.
        open:
          type: boolean
          description: 'Of a depot: whether the plan opens it.'
        depot:
          type:
          - string
          - 'null'
          description: 'Of a customer: its depot, if it is served.'
        reason:
          type:
          - string
          - 'null'
          description: 'Of a customer: why it is not served.'
      required:
      - id
      - kind
      - name
      additionalProperties: false
    SiteFeature:
      type: object
      properties:
        type:
          type: string
          enum:
          - Feature
          description: Always `Feature`.
        geometry:
          description: Its location.
          $ref: '#/components/schemas/Point'
        properties:
          description: The site.
          $ref: '#/components/schemas/SiteProperties'
      required:
      - geometry
      - properties
      - type
      additionalProperties: false
    LineString:
      type: object
      properties:
        type:
          type: string
          enum:
          - LineString
          description: Always `LineString`.
        coordinates:
          type: array
          description: Each is `[lon, lat]`, or `[x, y]` on a plane.
          items:
            type: array
            minItems: 2
            maxItems: 2
            items:
              type: number
      required:
      - coordinates
      - type
      additionalProperties: false
    RouteProperties:
      type: object
      properties:
        vehicle_type:
          type: string
          description: A fleet entry's id.
        depot:
          type: string
          description: Where the route starts and ends.
        stops:
          type: array
          description: Customers, in the order of their visits.
          items:
            type: string
        load:
          type: number
          description: The volume on board.
        distance:
          type: number
          description: The return to the depot included.
        cost:
          type: number
          description: Its legs and hours, and on a vehicle's first route the vehicle's fixed cost.
        vehicle:
          type: integer
          description: With operating rules. From 1 in each scenario. Its routes are listed as driven.
        weight:
          type: number
          description: Where products have a weight. The weight on board.
        shares:
          type: array
          description: Of each stop's order. Left out where all orders are whole.
          items:
            type: number
        start:
          type: number
          description: Where travel has time. When loading begins, in minutes since the cycle began.
        end:
          type: number
          description: Where travel has time. When the vehicle is back.
        arrivals:
          type: array
          description: Where travel has time. One for each stop, before any waiting.
          items:
            type: number
        departures:
          type: array
          description: Where travel has time. One for each stop.
          items:
            type: number
        kind:
          type: string
          enum:
          - route
          description: Always `route`.
        scenario:
          type: string
          description: The id of the scenario in which it is driven.
        route:
          type: integer
          description: Its number in that scenario, from 1.
        line:
          type: string
          description: 'With `travel.roads`: `roads`, or `straight` if OSRM failed.'
      required:
      - cost
      - depot
      - distance
      - kind
      - load
      - route
      - scenario
      - stops
      - vehicle_type
      additionalProperties: false
    RouteFeature:
      type: object
      properties:
        type:
          type: string
          enum:
          - Feature
          description: Always `Feature`.
        geometry:
          description: From its depot and back.
          $ref: '#/components/schemas/LineString'
        properties:
          description: The route.
          $ref: '#/components/schemas/RouteProperties'
      required:
      - geometry
      - properties
      - type
      additionalProperties: false
    ConsignmentProperties:
      type: object
      properties:
        customer:
          type: string
          description: To whom.
        depot:
          type: string
          description: From where.
        share:
          type: number
          description: Of the order.
        volume:
          type: number
          description: Of this consignment.
        cost:
          type: number
          description: The carrier's price.
        kind:
          type: string
          enum:
          - consignment
          description: Always `consignment`.
        scenario:
          type: string
          description: The id of the scenario in which it is sent.
      required:
      - cost
      - customer
      - depot
      - kind
      - scenario
      - share
      - volume
      additionalProperties: false
    ConsignmentFeature:
      type: object
      properties:
        type:
          type: string
          enum:
          - Feature
          description: Always `Feature`.
        geometry:
          description: From the depot to the customer.
          $ref: '#/components/schemas/LineString'
        properties:
          description: The consignment.
          $ref: '#/components/schemas/ConsignmentProperties'
      required:
      - geometry
      - properties
      - type
      additionalProperties: false
    Product:
      type: object
      properties:
        id:
          type: string
          description: Unique in its list. A whole number is read as text.
        name:
          type:
          - string
          - 'null'
          description: For display.
        volume:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'The room that one unit takes on a vehicle. Default: 1.'
        weight:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'Of one unit, in the unit of the fleet''s `max_weight`. Default: 0.'
        unload_time:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'Minutes per unit, at the customer. Default: 0.'
      required:
      - id
      additionalProperties: false
    Location:
      type: object
      properties:
        x:
          type:
          - number
          - 'null'
          description: On a plane, in the unit of distance.
        y:
          type:
          - number
          - 'null'
          description: On a plane, in the unit of distance.
        lat:
          type:
          - number
          - 'null'
          minimum: -90.0
          maximum: 90.0
          description: Degrees north. Distances are then great circles in km.
        lon:
          type:
          - number
          - 'null'
          minimum: -180.0
          maximum: 180.0
          description: Degrees east.
      additionalProperties: false
    Plant:
      type: object
      properties:
        id:
          type: string
          description: Unique in its list. A whole number is read as text.
        name:
          type:
          - string
          - 'null'
          description: For display.
        supply:
          type:
          - object
          - 'null'
          description: 'Units by product; a product left out is 0. Default: unlimited.'
          additionalProperties:
            type: number
            minimum: 0.0
        location:
          description: For maps only.
          anyOf:
          - $ref: '#/components/schemas/Location'
          - type: 'null'
      required:
      - id
      additionalProperties: false
    Depot:
      type: object
      properties:
        id:
          type: string
          description: Unique in its list. A whole number is read as text.
        name:
          type:
          - string
          - 'null'
          description: For display.
        location:
          description: Required unless `travel.distances` is given.
          anyOf:
          - $ref: '#/components/schemas/Location'
          - type: 'null'
        fixed_cost:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'Charged per delivery cycle when the depot is open. Default: 0.'
        capacity:
          type:
          - object
          - 'null'
          description: 'Units by product; a product left out is 0. Default: unlimited.'
          additionalProperties:
            type: number
            minimum: 0.0
        status:
          type:
          - string
          - 'null'
          enum:
          - candidate
          - open
          - closed
          - null
          description: '`open` forces it open and charges it; `closed` rules it out. Default: `candidate`.'
        site:
          type:
          - string
          - 'null'
          description: 'Of the depots with one `site`, at most one opens: the sizes of one building.'
        handling_cost:
          description: 'Per unit delivered from it: one number, or a map by product. Default: 0.'
          oneOf:
          - type: number
            minimum: 0
          - type: object
            additionalProperties:
              type: number
              minimum: 0
        max_volume:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'Of all products together, per scenario. Default: unlimited.'
        overflow_cost:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: Lets `max_volume` be passed, at this price per unit of volume.
        max_vehicles:
          type:
          - integer
          - 'null'
          minimum: 0
          description: 'Vehicles that work from it in one scenario. Default: unlimited.'
        time_window:
          type:
          - array
          - 'null'
          minItems: 2
          maxItems: 2
          description: 'Loading starts, and every route ends, within it. `[earliest, latest]`, each in
            minutes since the cycle began or as `"HH:MM"`; `null` leaves an end open. Default: always.'
          items:
            oneOf:
            - type: number
              minimum: 0
            - type: string
            - type: 'null'
        load_time:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'Minutes before each route. Default: 0.'
        investment:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'Paid once, if a plan opens it against the baseline. Default: 0.'
        exit_cost:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'Paid once, if a plan closes it against the baseline. Default: 0.'
      required:
      - id
      additionalProperties: false
    Lane:
      type: object
      properties:
        plant:
          type: string
          description: A plant's id.
        depot:
          type: string
          description: A depot's id.
        name:
          type:
          - string
          - 'null'
          description: For display.
        unit_cost:
          description: One cost per unit for all products, or a map of the products that the lane carries.
          oneOf:
          - type: number
            minimum: 0
          - type: object
            additionalProperties:
              type: number
              minimum: 0
      required:
      - depot
      - plant
      - unit_cost
      additionalProperties: false
    Customer:
      type: object
      properties:
        id:
          type: string
          description: Unique in its list. A whole number is read as text.
        name:
          type:
          - string
          - 'null'
          description: For display.
        location:
          description: Required unless `travel.distances` is given.
          anyOf:
          - $ref: '#/components/schemas/Location'
          - type: 'null'
        required:
          type:
          - boolean
          - 'null'
          description: 'Whether every plan must serve the customer. Default: false.'
        depots:
          type:
          - array
          - 'null'
          minItems: 1
          description: 'The depots that may serve it. Default: all.'
          items:
            type: string
        time_window:
          type:
          - array
          - 'null'
          minItems: 2
          maxItems: 2
          description: 'When service may start. An early vehicle waits. `[earliest, latest]`, each in
            minutes since the cycle began or as `"HH:MM"`; `null` leaves an end open. Default: always.'
          items:
            oneOf:
            - type: number
              minimum: 0
            - type: string
            - type: 'null'
        service_time:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'Minutes per visit, on top of unloading. Default: 0.'
        vehicle_types:
          type:
          - array
          - 'null'
          description: 'The fleet ids that may visit. An empty list leaves it to the carrier. Default:
            all.'
          items:
            type: string
        carrier_cost:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'The carrier''s flat price per consignment. Default: its tariff.'
      required:
      - id
      additionalProperties: false
    FleetEntry:
      type: object
      properties:
        id:
          type: string
          description: Unique in its list. A whole number is read as text.
        name:
          type:
          - string
          - 'null'
          description: For display.
        capacity:
          type: number
          minimum: 0.0
          description: The volume that a vehicle holds.
        count:
          type:
          - integer
          - 'null'
          minimum: 0
          description: 'Vehicles of this type, shared by all depots. Default: unlimited.'
        fixed_cost:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'Charged per vehicle that is used. Default: 0.'
        cost_per_distance:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'Multiplies distance, or `travel.costs` if given. Default: 1.'
        max_distance:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'The longest route, the return included. Default: unlimited.'
        max_weight:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'The heaviest load of a route. Default: unlimited.'
        max_stops:
          type:
          - integer
          - 'null'
          minimum: 1
          description: 'The most visits on a route. Default: unlimited.'
        max_duration:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'The shift, in minutes from the first loading to the last return. Default: unlimited.'
        cost_per_hour:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'For the shift''s length, waiting included. Default: 0.'
        max_trips:
          type:
          - integer
          - 'null'
          minimum: 1
          description: 'Routes that one vehicle may drive in a row, from one depot. Default: 1.'
        depots:
          type:
          - array
          - 'null'
          minItems: 1
          description: 'The depots that this type may work from. Default: all.'
          items:
            type: string
      required:
      - capacity
      - id
      additionalProperties: false
    Scenario:
      type: object
      properties:
        id:
          type: string
          description: Unique in its list. A whole number is read as text.
        name:
          type:
          - string
          - 'null'
          description: For display.
        probability:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1.0
          description: 'Give it for all scenarios or for none. Default: equal shares.'
        demand:
          type: object
          description: Units by customer and product. What is left out is 0.
          additionalProperties:
            type: object
            additionalProperties:
              type: number
              minimum: 0.0
      required:
      - demand
      - id
      additionalProperties: false
    OrderLine:
      type: object
      properties:
        date:
          type: string
          description: Best as `YYYY-MM-DD`. A time of day is ignored.
        customer:
          type: string
          description: A customer's id.
        product:
          type:
          - string
          - 'null'
          description: 'A product''s id. Default: the only product.'
        quantity:
          type: number
          description: Units. Below 0 for a return or correction.
      required:
      - customer
      - date
      - quantity
      additionalProperties: false
    History:
      type: object
      properties:
        cycle:
          type:
          - string
          - 'null'
          enum:
          - day
          - week
          - null
          description: 'What one delivery cycle spans. Default: `day`.'
        date_order:
          type:
          - string
          - 'null'
          enum:
          - day_first
          - month_first
          - year_first
          - null
          description: 'How to read 03/04/26. Default: as the dates themselves show.'
        skip_unknown:
          type:
          - boolean
          - 'null'
          description: 'Leaves out, with a warning, the lines of unknown customers and products. Default:
            false.'
        orders:
          type: array
          minItems: 1
          description: Lines of one cycle, customer and product are summed.
          items:
            $ref: '#/components/schemas/OrderLine'
      required:
      - orders
      additionalProperties: false
    Travel:
      type: object
      properties:
        scale:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'Multiplies the straight line. Default: 1.'
        rounding:
          type:
          - string
          - 'null'
          enum:
          - none
          - ceil
          - floor
          - nearest
          - null
          description: 'Of each leg, after `scale`. Default: `none`.'
        nodes:
          type:
          - array
          - 'null'
          minItems: 1
          description: Every depot and customer id, in matrix order.
          items:
            type: string
        distances:
          type:
          - array
          - 'null'
          description: The row is where a leg starts. `null` is no road.
          items:
            type: array
            items:
              type:
              - number
              - 'null'
        costs:
          type:
          - array
          - 'null'
          description: 'What each leg costs. `null` is no road. Default: its distance.'
          items:
            type: array
            items:
              type:
              - number
              - 'null'
        speed:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: Distance per hour. Any time key needs it, or `durations`.
        durations:
          type:
          - array
          - 'null'
          description: Minutes for each leg, in place of `speed`. `null` is no road.
          items:
            type: array
            items:
              type:
              - number
              - 'null'
        roads:
          type:
          - boolean
          - 'null'
          description: 'Takes km and minutes from the operator''s OSRM server. Default: false.'
        duration_scale:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'With `roads`: slows a car''s times to a truck''s. Default: 1.'
      additionalProperties: false
    Carrier:
      type: object
      properties:
        fixed_cost:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'Per consignment. Default: 0.'
        cost_per_volume:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'Per unit of volume. Default: 0.'
        cost_per_distance:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'Per unit of distance from the depot, one way. Default: 0.'
        cost_per_volume_distance:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'Per unit of volume and unit of distance. Default: 0.'
        max_volume:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'Of one consignment. Default: unlimited.'
      additionalProperties: false
    Network:
      type: object
      properties:
        products:
          type: array
          minItems: 1
          description: What is delivered.
          items:
            $ref: '#/components/schemas/Product'
        plants:
          type:
          - array
          - 'null'
          description: Without plants, supply is free and unlimited.
          items:
            $ref: '#/components/schemas/Plant'
        depots:
          type: array
          minItems: 1
          description: The sites that routes may start from.
          items:
            $ref: '#/components/schemas/Depot'
        lanes:
          type:
          - array
          - 'null'
          description: Which plant can ship to which depot.
          items:
            $ref: '#/components/schemas/Lane'
        customers:
          type: array
          minItems: 1
          description: A customer and a depot may not share an id.
          items:
            $ref: '#/components/schemas/Customer'
        fleet:
          type:
          - array
          - 'null'
          description: The types of vehicle. Required unless there is a `carrier`.
          items:
            $ref: '#/components/schemas/FleetEntry'
        scenarios:
          type:
          - array
          - 'null'
          minItems: 1
          description: What demand may turn out to be. Required unless there is a `history`.
          items:
            $ref: '#/components/schemas/Scenario'
        history:
          description: Order lines, in place of `scenarios`.
          anyOf:
          - $ref: '#/components/schemas/History'
          - type: 'null'
        travel:
          description: 'How far apart the sites are. Default: straight lines.'
          anyOf:
          - $ref: '#/components/schemas/Travel'
          - type: 'null'
        max_open_depots:
          type:
          - integer
          - 'null'
          minimum: 1
          description: 'The most depots that a plan may open. Default: all.'
        carrier:
          description: 'A third party that delivers at a tariff. Default: none.'
          anyOf:
          - $ref: '#/components/schemas/Carrier'
          - type: 'null'
        split_orders:
          type:
          - boolean
          - 'null'
          description: 'Cuts an order that no vehicle holds into full loads. Default: false; true with
            `history`.'
        demand_scale:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'Multiplies every order. Default: 1.'
      required:
      - customers
      - depots
      - products
      additionalProperties: false
    Solver:
      type: object
      properties:
        method:
          type:
          - string
          - 'null'
          enum:
          - nsga2
          - nsga2_classic
          - epsilon_constraint
          - replay
          - null
          description: 'The tuned search, the published one, the MILP, or a replay of `baseline`. Default:
            `nsga2`.'
        time_limit:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'Seconds of wall time, set-up included. Default: 30.'
        max_generations:
          type:
          - integer
          - 'null'
          minimum: 1
          description: Stops the genetic methods, and makes a run repeatable.
        seed:
          type:
          - integer
          - 'null'
          minimum: 0
          description: 'Of the random choices. Default: 0.'
        threads:
          type:
          - integer
          - 'null'
          minimum: 1
          description: 'Capped at the worker''s share of cores. Default: that share.'
        max_solutions:
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 10000
          description: 'A larger front is thinned to an even spread. Default: 200.'
        min_served_share:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1.0
          description: 'Only plans that serve this share of demand. Default: 0.'
        alternatives:
          type:
          - integer
          - 'null'
          minimum: 0
          maximum: 20
          description: 'Plans with other depots, beside the one that serves most. Default: 0.'
        reliability:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1.0
          description: 'The least share of cycles in which a plan delivers every order of its customers.
            Default: 1; 0.95 with `history`.'
        milp_backend:
          type:
          - string
          - 'null'
          enum:
          - auto
          - gurobi
          - highs
          - null
          description: 'For `epsilon_constraint`. Default: `auto`.'
        formulation:
          type:
          - string
          - 'null'
          enum:
          - auto
          - routes
          - arcs
          - paper
          - null
          description: 'For `epsilon_constraint`. Default: `auto`.'
        population_size:
          type:
          - integer
          - 'null'
          minimum: 2
          maximum: 10000
          description: 'For the genetic methods. Default: the method''s own.'
        crossover_rate:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1.0
          description: 'For the genetic methods. Default: the method''s own.'
        mutation_rate:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1.0
          description: 'For the genetic methods. Default: the method''s own.'
        shipment_mutation_rate:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1.0
          description: 'For the genetic methods. Default: the method''s own.'
      additionalProperties: false
    Baseline:
      type: object
      properties:
        assignments:
          type: object
          description: Today's depot, by customer.
          additionalProperties:
            type: string
        open_depots:
          type:
          - array
          - 'null'
          description: 'Today''s depots. Default: those that the assignments use.'
          items:
            type: string
      required:
      - assignments
      additionalProperties: false
    BusinessCase:
      type: object
      properties:
        currency:
          type:
          - string
          - 'null'
          description: A label for amounts of money, such as `EUR`. Nothing is converted.
        cycles_per_year:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: Turns a cycle's saving into a year's, with payback.
      additionalProperties: false
    Request:
      type: object
      properties:
        name:
          type:
          - string
          - 'null'
          description: For display.
        network:
          description: The problem.
          $ref: '#/components/schemas/Network'
        solver:
          description: How to solve it.
          anyOf:
          - $ref: '#/components/schemas/Solver'
          - type: 'null'
        baseline:
          description: Today's network, to compare each plan with.
          anyOf:
          - $ref: '#/components/schemas/Baseline'
          - type: 'null'
        business_case:
          description: How to report money. It changes no plan.
          anyOf:
          - $ref: '#/components/schemas/BusinessCase'
          - type: 'null'
        metadata:
          type:
          - object
          - 'null'
          description: Up to 20 short texts of your own, returned on the job.
          additionalProperties:
            type: string
        priority:
          type:
          - integer
          - 'null'
          minimum: -9
          maximum: 9
          description: 'Of your own jobs, those with a higher one start first. Default: 0.'
        callback_url:
          type:
          - string
          - 'null'
          description: Gets a signed POST of the job when it ends.
        start_from:
          type:
          - string
          - 'null'
          description: An earlier job of yours, whose plans seed the search.
      required:
      - network
      additionalProperties: false
    Days:
      type: object
      properties:
        done:
          type: integer
          description: Routed and stored.
        total:
          type: integer
          description: The request's scenarios.
      required:
      - done
      - total
      additionalProperties: false
    Progress:
      type: object
      properties:
        fraction:
          type: number
          minimum: 0.0
          maximum: 1.0
          description: Of the time limit, or of a replay's days. A job may end sooner.
        phase:
          type: string
          description: 'For people: `queued`, `compiling`, `roads`, the method''s own, `finished`, ...'
        solutions:
          type: integer
          description: Plans that can be fetched now.
        days:
          description: Null unless it is a replay.
          anyOf:
          - $ref: '#/components/schemas/Days'
          - type: 'null'
      required:
      - days
      - fraction
      - phase
      - solutions
      additionalProperties: false
    JobError:
      type: object
      properties:
        code:
          type: string
          description: Stable. Later releases may add codes.
        message:
          type: string
          description: Why the job failed.
      required:
      - code
      - message
      additionalProperties: false
    EarlierPlan:
      type: object
      properties:
        job_id:
          type: string
          description: It may have been deleted since.
        solution_id:
          type: string
          description: The plan's id in that job.
      required:
      - job_id
      - solution_id
      additionalProperties: false
    Callback:
      type: object
      properties:
        url:
          type: string
          description: The request's `callback_url`.
        status:
          description: The last two are final.
          type: string
          enum:
          - pending
          - delivered
          - failed
        attempts:
          type: integer
          description: Calls begun.
        next_attempt_at:
          type:
          - string
          - 'null'
          format: date-time
          description: Null unless a call is to come.
        error:
          type:
          - string
          - 'null'
          description: Why the last call failed, if it did.
      required:
      - attempts
      - error
      - next_attempt_at
      - status
      - url
      additionalProperties: false
    Links:
      type: object
      properties:
        self:
          type: string
          description: The job.
        request:
          type: string
          description: Its request, as understood.
        solutions:
          type: string
          description: Its front.
        selected:
          type: string
          description: One plan of its front.
        result:
          type: string
          description: Its whole result.
        cancel:
          type: string
          description: POST here to stop it.
      required:
      - cancel
      - request
      - result
      - selected
      - self
      - solutions
      additionalProperties: false
    Job:
      type: object
      properties:
        id:
          type: string
          description: Opaque.
        name:
          type:
          - string
          - 'null'
          description: The request's name.
        status:
          description: The last three are final.
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
        progress:
          description: How far it has come.
          $ref: '#/components/schemas/Progress'
        jobs_ahead:
          type:
          - integer
          - 'null'
          description: 'While it is queued: the jobs, of any name, that go first.'
        priority:
          type: integer
          description: The request's priority.
        attempts:
          type: integer
          description: Above 1 when a worker was lost and the job ran again.
        created_at:
          type: string
          format: date-time
          description: When it was accepted.
        started_at:
          type:
          - string
          - 'null'
          format: date-time
          description: When a worker first took it.
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
          description: When it ended.
        warnings:
          type: array
          description: About the request and the run.
          items:
            $ref: '#/components/schemas/Fault'
        error:
          description: Null unless it failed.
          anyOf:
          - $ref: '#/components/schemas/JobError'
          - type: 'null'
        metadata:
          type: object
          description: The request's metadata.
          additionalProperties:
            type: string
        replay_of:
          description: Null unless it replays another job's plan.
          anyOf:
          - $ref: '#/components/schemas/EarlierPlan'
          - type: 'null'
        what_if_of:
          description: Null unless it is a what-if on a plan.
          anyOf:
          - $ref: '#/components/schemas/EarlierPlan'
          - type: 'null'
        callback:
          description: Null without `callback_url`.
          anyOf:
          - $ref: '#/components/schemas/Callback'
          - type: 'null'
        links:
          description: Paths on this service.
          $ref: '#/components/schemas/Links'
      required:
      - attempts
      - callback
      - created_at
      - error
      - finished_at
      - id
      - jobs_ahead
      - links
      - metadata
      - name
      - priority
      - progress
      - replay_of
      - started_at
      - status
      - warnings
      - what_if_of
      additionalProperties: false
    JobList:
      type: object
      properties:
        jobs:
          type: array
          description: Newest first.
          items:
            $ref: '#/components/schemas/Job'
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
      required:
      - jobs
      - next_cursor
      additionalProperties: false
    CostBreakdown:
      type: object
      properties:
        depots:
          type: number
          description: Fixed costs of the open depots.
        supply:
          type: number
          description: Expected cost of shipments.
        routing:
          type: number
          description: Expected cost of routes.
        handling:
          type: number
          description: With operating rules. Expected cost of handling at the depots.
        overflow:
          type: number
          description: With operating rules. Expected cost of volume above the depots' `max_volume`.
        carrier:
          type: number
          description: With operating rules. Expected cost of consignments.
      required:
      - depots
      - routing
      - supply
      additionalProperties: false
    Difference:
      type: object
      properties:
        cost:
          type: number
          description: 'This plan''s less the baseline''s: a saving is negative.'
        served_demand:
          type: number
          description: This plan's less the baseline's.
        depots_opened:
          type: array
          description: Open here, but not in the baseline.
          items:
            type: string
        depots_closed:
          type: array
          description: Open in the baseline, but not here.
          items:
            type: string
        customers_added:
          type: integer
          description: Served only here.
        customers_dropped:
          type: integer
          description: Served only in the baseline.
        customers_moved:
          type: integer
          description: Served in both, from different depots.
        annual_saving:
          type: number
          description: With `business_case.cycles_per_year`. Negative where this plan costs more.
        one_off_cost:
          type: number
          description: With `business_case.cycles_per_year`. The `investment` of `depots_opened`, and
            the `exit_cost` of `depots_closed`.
        payback_years:
          type:
          - number
          - 'null'
          description: With `business_case.cycles_per_year`. `one_off_cost` over `annual_saving`; null
            without a saving.
      required:
      - cost
      - customers_added
      - customers_dropped
      - customers_moved
      - depots_closed
      - depots_opened
      - served_demand
      additionalProperties: false
    Risk:
      type: object
      properties:
        fill_rate:
          type: number
          description: The share of its customers' units that is delivered.
        cost_p95:
          type: number
          description: 95% of cycles cost no more.
        cost_cvar95:
          type: number
          description: The mean cost of the dearest 5% of cycles.
        vehicles_p95:
          type: object
          description: 'By depot and type: enough in 95% of cycles.'
          additionalProperties:
            type: object
            additionalProperties:
              type: integer
        vehicles_max:
          type: object
          description: 'By depot and type: enough in every cycle.'
          additionalProperties:
            type: object
            additionalProperties:
              type: integer
      required:
      - cost_cvar95
      - cost_p95
      - fill_rate
      - vehicles_max
      - vehicles_p95
      additionalProperties: false
    DepotUse:
      type: object
      properties:
        id:
          type: string
          description: An open depot's id.
        customers:
          type: integer
          description: How many are assigned to it.
        throughput:
          type: number
          description: Expected units, of all products.
        peak_utilisation:
          type:
          - number
          - 'null'
          description: Of its tightest limit in any scenario, up to 1; null without one.
        peak_volume:
          type: number
          description: With operating rules. Of all products, in its fullest scenario.
        peak_overflow:
          type: number
          description: With operating rules. How much of that is above `max_volume`.
        peak_vehicles:
          type: integer
          description: With operating rules. The most that work from it in any listed scenario.
        share_with_room:
          type: number
          description: 'In a replay or an estimated result. Of all scenarios: it holds all that is ordered.'
      required:
      - customers
      - id
      - peak_utilisation
      - throughput
      additionalProperties: false
    Unserved:
      type: object
      properties:
        customer:
          type: string
          description: The customer's id.
        reason:
          type: string
          description: From an open set; `not_selected` is the general one.
        kind:
          type: string
          description: '`impossible`, `blocked` in this plan, or a `choice`.'
      required:
      - customer
      - kind
      - reason
      additionalProperties: false
    Cycles:
      type: object
      properties:
        ids:
          type: array
          description: The scenarios, in the request's order.
          items:
            type: string
        probability:
          type: array
          description: Of each.
          items:
            type: number
        cost:
          type: array
          description: The depots' fixed costs included.
          items:
            type: number
        ordered:
          type: array
          description: Units that the plan's customers order.
          items:
            type: number
        delivered:
          type: array
          description: Units.
          items:
            type: number
        missed_orders:
          type: array
          description: Orders not delivered whole.
          items:
            type: integer
        depot_volume:
          type: object
          description: 'By open depot: the volume ordered from it.'
          additionalProperties:
            type: array
            items:
              type: number
        depot_utilisation:
          type: object
          description: 'By open depot with a limit: what is ordered, as a share of its tightest. It may
            pass 1.'
          additionalProperties:
            type: array
            items:
              type: number
        vehicles:
          type: object
          description: 'By type in use: how many drive.'
          additionalProperties:
            type: array
            items:
              type: integer
      required:
      - cost
      - delivered
      - depot_utilisation
      - depot_volume
      - ids
      - missed_orders
      - ordered
      - probability
      - vehicles
      additionalProperties: false
    MissedTotal:
      type: object
      properties:
        customer:
          type: string
          description: Whose.
        reason:
          type: string
          description: As in a scenario's `missed`.
        cycles:
          type: integer
          description: In how many.
        quantity:
          type: number
          description: Units, in those cycles together.
      required:
      - customer
      - cycles
      - quantity
      - reason
      additionalProperties: false
    SolutionSummary:
      type: object
      properties:
        id:
          type: string
          description: Comes from the plan's content.
        cost:
          type: number
          description: Expected, per delivery cycle.
        served_demand:
          type: number
          description: Expected units, of all products.
        served_share:
          type: number
          description: Of total demand; 1 when there is none.
        cost_per_unit:
          type:
          - number
          - 'null'
          description: Null when nothing is served.
        cost_lower_bound:
          type: number
          description: 'Exact method only: no plan that serves as much costs less.'
        cost_breakdown:
          description: The parts of `cost`.
          $ref: '#/components/schemas/CostBreakdown'
        open_depots:
          type: array
          description: In the request's order.
          items:
            type: string
        worst_scenario:
          type: string
          description: The id of the dearest scenario.
        versus_baseline:
          description: Against `baseline`, or else against `baseline_replay`.
          $ref: '#/components/schemas/Difference'
        reliability:
          type: number
          description: In a replay or an estimated result. The share of scenarios in which it delivers
            every order of its customers.
        risk:
          description: In a replay.
          $ref: '#/components/schemas/Risk'
        depots:
          type: array
          description: The use of each open depot.
          items:
            $ref: '#/components/schemas/DepotUse'
        assignments:
          type: object
          description: Depot by customer.
          additionalProperties:
            type: string
        unserved:
          type: array
          description: Every customer without a depot.
          items:
            $ref: '#/components/schemas/Unserved'
        cycles:
          description: In a replay.
          $ref: '#/components/schemas/Cycles'
        missed:
          type: array
          description: In a replay. Largest first.
          items:
            $ref: '#/components/schemas/MissedTotal'
      required:
      - assignments
      - cost
      - cost_breakdown
      - cost_per_unit
      - depots
      - id
      - open_depots
      - served_demand
      - served_share
      - unserved
      - worst_scenario
      additionalProperties: false
    Front:
      type: object
      properties:
        solutions:
          type: array
          description: Cheapest first.
          items:
            $ref: '#/components/schemas/SolutionSummary'
        next_cursor:
          type:
          - string
          - 'null'
          description: Only with `limit` or `cursor`. Null on the last page.
      required:
      - solutions
      additionalProperties: false
    SolutionBrief:
      type: object
      properties:
        id:
          type: string
          description: Comes from the plan's content.
        cost:
          type: number
          description: Expected, per delivery cycle.
        served_demand:
          type: number
          description: Expected units, of all products.
        served_share:
          type: number
          description: Of total demand; 1 when there is none.
        cost_per_unit:
          type:
          - number
          - 'null'
          description: Null when nothing is served.
        cost_lower_bound:
          type: number
          description: 'Exact method only: no plan that serves as much costs less.'
        cost_breakdown:
          description: The parts of `cost`.
          $ref: '#/components/schemas/CostBreakdown'
        open_depots:
          type: array
          description: In the request's order.
          items:
            type: string
        worst_scenario:
          type: string
          description: The id of the dearest scenario.
        versus_baseline:
          description: Against `baseline`, or else against `baseline_replay`.
          $ref: '#/components/schemas/Difference'
        reliability:
          type: number
          description: In a replay or an estimated result. The share of scenarios in which it delivers
            every order of its customers.
        risk:
          description: In a replay.
          $ref: '#/components/schemas/Risk'
      required:
      - cost
      - cost_breakdown
      - cost_per_unit
      - id
      - open_depots
      - served_demand
      - served_share
      - worst_scenario
      additionalProperties: false
    BriefFront:
      type: object
      properties:
        solutions:
          type: array
          description: Cheapest first.
          items:
            $ref: '#/components/schemas/SolutionBrief'
        next_cursor:
          type:
          - string
          - 'null'
          description: Only with `limit` or `cursor`. Null on the last page.
      required:
      - solutions
      additionalProperties: false
    FleetUse:
      type: object
      properties:
        vehicle_type:
          type: string
          description: A fleet entry's id.
        vehicles:
          type: integer
          description: How many drive a route.
        distance:
          type: number
          description: Of their routes together.
        cost:
          type: number
          description: Of their routes together.
        utilisation:
          type: number
          description: Their load as a share of their routes' capacity.
        routes:
          type: integer
          description: With operating rules. How many they drive.
        hours:
          type: number
          description: Where travel has time. Of their shifts together.
      required:
      - cost
      - distance
      - utilisation
      - vehicle_type
      - vehicles
      additionalProperties: false
    Route:
      type: object
      properties:
        vehicle_type:
          type: string
          description: A fleet entry's id.
        depot:
          type: string
          description: Where the route starts and ends.
        stops:
          type: array
          description: Customers, in the order of their visits.
          items:
            type: string
        load:
          type: number
          description: The volume on board.
        distance:
          type: number
          description: The return to the depot included.
        cost:
          type: number
          description: Its legs and hours, and on a vehicle's first route the vehicle's fixed cost.
        vehicle:
          type: integer
          description: With operating rules. From 1 in each scenario. Its routes are listed as driven.
        weight:
          type: number
          description: Where products have a weight. The weight on board.
        shares:
          type: array
          description: Of each stop's order. Left out where all orders are whole.
          items:
            type: number
        start:
          type: number
          description: Where travel has time. When loading begins, in minutes since the cycle began.
        end:
          type: number
          description: Where travel has time. When the vehicle is back.
        arrivals:
          type: array
          description: Where travel has time. One for each stop, before any waiting.
          items:
            type: number
        departures:
          type: array
          description: Where travel has time. One for each stop.
          items:
            type: number
      required:
      - cost
      - depot
      - distance
      - load
      - stops
      - vehicle_type
      additionalProperties: false
    Shipment:
      type: object
      properties:
        plant:
          type: string
          description: From where.
        depot:
          type: string
          description: To where.
        product:
          type: string
          description: What.
        quantity:
          type: number
          description: Units.
        cost:
          type: number
          description: Quantity times the lane's unit cost.
      required:
      - cost
      - depot
      - plant
      - product
      - quantity
      additionalProperties: false
    Consignment:
      type: object
      properties:
        customer:
          type: string
          description: To whom.
        depot:
          type: string
          description: From where.
        share:
          type: number
          description: Of the order.
        volume:
          type: number
          description: Of this consignment.
        cost:
          type: number
          description: The carrier's price.
      required:
      - cost
      - customer
      - depot
      - share
      - volume
      additionalProperties: false
    Missed:
      type: object
      properties:
        customer:
          type: string
          description: Whose.
        share:
          type: number
          description: Of the order.
        quantity:
          type: number
          description: Units, of all products.
        reason:
          type: string
          description: From the same open set as in `unserved`.
      required:
      - customer
      - quantity
      - reason
      - share
      additionalProperties: false
    ScenarioPlan:
      type: object
      properties:
        id:
          type: string
          description: The scenario's id.
        cost:
          type: number
          description: All but the depots' fixed costs, not weighted by probability.
        fleet:
          type: array
          description: The vehicle types in use.
          items:
            $ref: '#/components/schemas/FleetUse'
        routes:
          type: array
          description: By depot.
          items:
            $ref: '#/components/schemas/Route'
        shipments:
          type: array
          description: Empty when the network has no plants.
          items:
            $ref: '#/components/schemas/Shipment'
        consignments:
          type: array
          description: With operating rules. By customer.
          items:
            $ref: '#/components/schemas/Consignment'
        missed:
          type: array
          description: In a replay or an estimated result. By customer.
          items:
            $ref: '#/components/schemas/Missed'
      required:
      - cost
      - fleet
      - id
      - routes
      - shipments
      additionalProperties: false
    Solution:
      type: object
      properties:
        id:
          type: string
          description: Comes from the plan's content.
        cost:
          type: number
          description: Expected, per delivery cycle.
        served_demand:
          type: number
          description: Expected units, of all products.
        served_share:
          type: number
          description: Of total demand; 1 when there is none.
        cost_per_unit:
          type:
          - number
          - 'null'
          description: Null when nothing is served.
        cost_lower_bound:
          type: number
          description: 'Exact method only: no plan that serves as much costs less.'
        cost_breakdown:
          description: The parts of `cost`.
          $ref: '#/components/schemas/CostBreakdown'
        open_depots:
          type: array
          description: In the request's order.
          items:
            type: string
        worst_scenario:
          type: string
          description: The id of the dearest scenario.
        versus_baseline:
          description: Against `baseline`, or else against `baseline_replay`.
          $ref: '#/components/schemas/Difference'
        reliability:
          type: number
          description: In a replay or an estimated result. The share of scenarios in which it delivers
            every order of its customers.
        risk:
          description: In a replay.
          $ref: '#/components/schemas/Risk'
        depots:
          type: array
          description: The use of each open depot.
          items:
            $ref: '#/components/schemas/DepotUse'
        assignments:
          type: object
          description: Depot by customer.
          additionalProperties:
            type: string
        unserved:
          type: array
          description: Every customer without a depot.
          items:
            $ref: '#/components/schemas/Unserved'
        cycles:
          description: In a replay.
          $ref: '#/components/schemas/Cycles'
        missed:
          type: array
          description: In a replay. Largest first.
          items:
            $ref: '#/components/schemas/MissedTotal'
        scenarios:
          type: array
          description: In the request's order; if `estimated`, only some.
          items:
            $ref: '#/components/schemas/ScenarioPlan'
      required:
      - assignments
      - cost
      - cost_breakdown
      - cost_per_unit
      - depots
      - id
      - open_depots
      - scenarios
      - served_demand
      - served_share
      - unserved
      - worst_scenario
      additionalProperties: false
    ScenarioRoute:
      type: object
      properties:
        vehicle_type:
          type: string
          description: A fleet entry's id.
        depot:
          type: string
          description: Where the route starts and ends.
        stops:
          type: array
          description: Customers, in the order of their visits.
          items:
            type: string
        load:
          type: number
          description: The volume on board.
        distance:
          type: number
          description: The return to the depot included.
        cost:
          type: number
          description: Its legs and hours, and on a vehicle's first route the vehicle's fixed cost.
        vehicle:
          type: integer
          description: With operating rules. From 1 in each scenario. Its routes are listed as driven.
        weight:
          type: number
          description: Where products have a weight. The weight on board.
        shares:
          type: array
          description: Of each stop's order. Left out where all orders are whole.
          items:
            type: number
        start:
          type: number
          description: Where travel has time. When loading begins, in minutes since the cycle began.
        end:
          type: number
          description: Where travel has time. When the vehicle is back.
        arrivals:
          type: array
          description: Where travel has time. One for each stop, before any waiting.
          items:
            type: number
        departures:
          type: array
          description: Where travel has time. One for each stop.
          items:
            type: number
        scenario:
          type: string
          description: The id of the scenario in which it is driven.
      required:
      - cost
      - depot
      - distance
      - load
      - scenario
      - stops
      - vehicle_type
      additionalProperties: false
    RouteList:
      type: object
      properties:
        routes:
          type: array
          description: By scenario and depot.
          items:
            $ref: '#/components/schemas/ScenarioRoute'
      required:
      - routes
      additionalProperties: false
    FeatureCollection:
      type: object
      properties:
        type:
          type: string
          enum:
          - FeatureCollection
          description: Always `FeatureCollection`.
        features:
          type: array
          description: Sites, then routes, then consignments. `properties.kind` tells them apart.
          items:
            oneOf:
            - $ref: '#/components/schemas/SiteFeature'
            - $ref: '#/components/schemas/RouteFeature'
            - $ref: '#/components/schemas/ConsignmentFeature'
        warnings:
          type: array
          description: 'With `travel.roads`: why a line is straight.'
          items:
            $ref: '#/components/schemas/Fault'
      required:
      - features
      - type
      additionalProperties: false
    Replay:
      type: object
      properties:
        name:
          type:
          - string
          - 'null'
          description: 'For display. Default: the request''s name, and the plan''s id.'
        history:
          description: 'Other order lines. Default: the request''s demand.'
          anyOf:
          - $ref: '#/components/schemas/History'
          - type: 'null'
        scenarios:
          type:
          - array
          - 'null'
          minItems: 1
          description: Other scenarios, in place of `history`.
          items:
            $ref: '#/components/schemas/Scenario'
        demand_scale:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'Multiplies every order. Default: the request''s.'
        solver:
          description: 'How to route. Default: the request''s `time_limit`, `seed` and `threads`.'
          anyOf:
          - $ref: '#/components/schemas/Solver'
          - type: 'null'
        metadata:
          type:
          - object
          - 'null'
          description: 'Short texts of your own. Default: the request''s.'
          additionalProperties:
            type: string
        priority:
          type:
          - integer
          - 'null'
          minimum: -9
          maximum: 9
          description: 'Among your own jobs. Default: the request''s.'
        callback_url:
          type:
          - string
          - 'null'
          description: 'Gets a signed POST of the replay''s job when it ends. Default: none.'
      additionalProperties: false
    Factors:
      type: object
      properties:
        demand:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1000.0
          description: 'Multiplies `network.demand_scale`. Default: 1.'
        depot_costs:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1000.0
          description: 'Multiplies `depots.fixed_cost`. Default: 1.'
        handling_costs:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1000.0
          description: 'Multiplies `depots.handling_cost`, `depots.overflow_cost`. Default: 1.'
        driving_costs:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1000.0
          description: 'Multiplies `fleet.cost_per_distance`. Default: 1.'
        vehicle_costs:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1000.0
          description: 'Multiplies `fleet.fixed_cost`. Default: 1.'
        hourly_costs:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1000.0
          description: 'Multiplies `fleet.cost_per_hour`. Default: 1.'
        carrier_costs:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1000.0
          description: 'Multiplies `carrier.fixed_cost`, `carrier.cost_per_volume`, `carrier.cost_per_distance`,
            `carrier.cost_per_volume_distance`, `customers.carrier_cost`. Default: 1.'
        supply_costs:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1000.0
          description: 'Multiplies `lanes.unit_cost`. Default: 1.'
        depot_capacity:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1000.0
          description: 'Multiplies `depots.capacity`, `depots.max_volume`. Default: 1.'
        vehicle_capacity:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1000.0
          description: 'Multiplies `fleet.capacity`, `fleet.max_weight`. Default: 1.'
        plant_supply:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1000.0
          description: 'Multiplies `plants.supply`. Default: 1.'
      additionalProperties: false
    DepotChange:
      type: object
      properties:
        status:
          type:
          - string
          - 'null'
          enum:
          - candidate
          - open
          - closed
          - null
          description: Its new status.
        fixed_cost:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: Its new fixed cost, to which no factor applies.
        capacity_factor:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1000.0
          description: 'Multiplies its `capacity` and `max_volume`, on top of `depot_capacity`. Default:
            1.'
        max_volume:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: Its new `max_volume`, to which no factor applies.
      additionalProperties: false
    FleetChange:
      type: object
      properties:
        count:
          type:
          - integer
          - 'null'
          minimum: 0
          description: The new number of vehicles of this type.
      additionalProperties: false
    WhatIf:
      type: object
      properties:
        name:
          type:
          - string
          - 'null'
          description: 'For display. Default: the request''s name, and what changes.'
        time_limit:
          type:
          - number
          - 'null'
          minimum: 0.0
          description: 'In seconds. Default: the request''s.'
        factors:
          description: Changes to the whole network.
          anyOf:
          - $ref: '#/components/schemas/Factors'
          - type: 'null'
        depots:
          type:
          - object
          - 'null'
          description: Changes by depot id.
          additionalProperties:
            anyOf:
            - $ref: '#/components/schemas/DepotChange'
            - type: 'null'
        fleet:
          type:
          - object
          - 'null'
          description: Changes by fleet id.
          additionalProperties:
            anyOf:
            - $ref: '#/components/schemas/FleetChange'
            - type: 'null'
        callback_url:
          type:
          - string
          - 'null'
          description: 'Gets a signed POST of the what-if''s job when it ends. Default: none.'
      additionalProperties: false
    Objectives:
      type: object
      properties:
        cost:
          type: number
        served_demand:
          type: number
      required:
      - cost
      - served_demand
      additionalProperties: false
    Metrics:
      type: object
      properties:
        count:
          type: integer
          description: Plans on the front.
        mid:
          type:
          - number
          - 'null'
          description: Their mean distance to `ideal`.
        dm:
          type:
          - number
          - 'null'
          description: Its sample standard deviation; null below two plans.
        hypervolume:
          type: number
          description: The area that the front dominates, up to `reference`.
        ideal:
          description: No cost, all demand.
          $ref: '#/components/schemas/Objectives'
        reference:
          description: 1.1 times the top cost, no demand.
          $ref: '#/components/schemas/Objectives'
      required:
      - count
      - dm
      - hypervolume
      - ideal
      - mid
      - reference
      additionalProperties: false
    Result:
      type: object
      properties:
        method:
          type: string
          description: The method that ran.
        stop_reason:
          type: string
          description: '`converged`, `time_limit`, `max_generations`, `complete` or `cancelled`.'
        proven:
          type: boolean
          description: Whether the exact method proved the whole front.
        estimated:
          type: boolean
          description: True where only some scenarios were routed, so that costs are estimates.
        seconds:
          type: number
          description: Wall time, without one-off compilation.
        milp_backends:
          type: array
          description: 'Exact method only: those that it used.'
          items:
            type: string
        total_demand:
          type: number
          description: Expected units, of all customers and products.
        warnings:
          type: array
          description: About the request and the run.
          items:
            $ref: '#/components/schemas/Fault'
        metrics:
          description: The front's quality.
          $ref: '#/components/schemas/Metrics'
        baseline:
          description: Today's network; null if not given, or if it breaks a rule.
          anyOf:
          - $ref: '#/components/schemas/Solution'
          - type: 'null'
        baseline_replay:
          description: 'Where the baseline breaks a rule: its replay in every scenario.'
          $ref: '#/components/schemas/Solution'
        solutions:
          type: array
          description: Cheapest first; none is dominated.
          items:
            $ref: '#/components/schemas/Solution'
        alternatives:
          type: array
          description: 'Where `solver.alternatives` asks for them: plans outside the front that serve
            as much as its last one, each with other open depots, cheapest first.'
          items:
            $ref: '#/components/schemas/Solution'
      required:
      - baseline
      - method
      - metrics
      - proven
      - seconds
      - solutions
      - stop_reason
      - total_demand
      - warnings
      additionalProperties: false
    BriefResult:
      type: object
      properties:
        method:
          type: string
          description: The method that ran.
        stop_reason:
          type: string
          description: '`converged`, `time_limit`, `max_generations`, `complete` or `cancelled`.'
        proven:
          type: boolean
          description: Whether the exact method proved the whole front.
        estimated:
          type: boolean
          description: True where only some scenarios were routed, so that costs are estimates.
        seconds:
          type: number
          description: Wall time, without one-off compilation.
        milp_backends:
          type: array
          description: 'Exact method only: those that it used.'
          items:
            type: string
        total_demand:
          type: number
          description: Expected units, of all customers and products.
        warnings:
          type: array
          description: About the request and the run.
          items:
            $ref: '#/components/schemas/Fault'
        metrics:
          description: The front's quality.
          $ref: '#/components/schemas/Metrics'
        baseline:
          description: Today's network; null if not given, or if it breaks a rule.
          anyOf:
          - $ref: '#/components/schemas/Solution'
          - type: 'null'
        baseline_replay:
          description: 'Where the baseline breaks a rule: its replay in every scenario.'
          $ref: '#/components/schemas/Solution'
        solutions:
          type: array
          description: Cheapest first.
          items:
            $ref: '#/components/schemas/SolutionBrief'
        alternatives:
          type: array
          description: As in the whole result.
          items:
            $ref: '#/components/schemas/SolutionBrief'
      required:
      - baseline
      - method
      - metrics
      - proven
      - seconds
      - solutions
      - stop_reason
      - total_demand
      - warnings
      additionalProperties: false
    Validation:
      type: object
      properties:
        warnings:
          type: array
          description: What a job would warn of.
          items:
            $ref: '#/components/schemas/Fault'
      required:
      - warnings
      additionalProperties: false
    Source:
      type: object
      properties:
        name:
          type: string
          description: Its key in a mapping's `tables`.
        table:
          type:
          - string
          - 'null'
          description: What it was read as. Null if it is unused.
        note:
          type:
          - string
          - 'null'
          description: 'For people: how a matrix was converted.'
        doubtful:
          type: boolean
          description: Unused, though it looks as if it mattered.
        looks_like:
          type:
          - string
          - 'null'
          description: If it is doubtful, maybe `cost`, `limit`, `time` or `distance`.
      required:
      - doubtful
      - looks_like
      - name
      - note
      - table
      additionalProperties: false
    Column:
      type: object
      properties:
        source:
          type: string
          description: The name of its sheet or file.
        table:
          type:
          - string
          - 'null'
          description: Null if its sheet or file is unused.
        column:
          type: string
          description: Its letters, as in a fault's path.
        heading:
          type: string
          description: Its key in a mapping's `columns`, below the table.
        read_as:
          type:
          - string
          - 'null'
          description: Null if it is unused.
        note:
          type:
          - string
          - 'null'
          description: 'For people: how its values were converted.'
        doubtful:
          type: boolean
          description: Unused, though it looks as if it mattered.
        looks_like:
          type:
          - string
          - 'null'
          description: If it is doubtful, maybe `cost`, `limit`, `time` or `distance`.
        samples:
          type: array
          description: Up to three of its first values.
          items:
            type: string
      required:
      - column
      - doubtful
      - heading
      - looks_like
      - note
      - read_as
      - samples
      - source
      - table
      additionalProperties: false
    Choice:
      type: object
      properties:
        value:
          type: string
          description: What a mapping may say.
        meaning:
          type:
          - string
          - 'null'
          description: For people.
      required:
      - meaning
      - value
      additionalProperties: false
    Question:
      type: object
      properties:
        setting:
          type: string
          description: Its key in a mapping's `settings`.
        question:
          type: string
          description: For people.
        choices:
          type: array
          description: The possible answers.
          items:
            $ref: '#/components/schemas/Choice'
      required:
      - choices
      - question
      - setting
      additionalProperties: false
    ImportProblem:
      type: object
      properties:
        warnings:
          type: array
          description: About the tables, and then about the request.
          items:
            $ref: '#/components/schemas/Fault'
        sources:
          type: array
          description: Every sheet and file.
          items:
            $ref: '#/components/schemas/Source'
        columns:
          type: array
          description: Their columns. A matrix lists only those that are unused.
          items:
            $ref: '#/components/schemas/Column'
        choices:
          type: object
          description: For every table, what its columns can be read as.
          additionalProperties:
            type: array
            items:
              $ref: '#/components/schemas/Choice'
        questions:
          type: array
          description: What a mapping's `settings` can settle.
          items:
            $ref: '#/components/schemas/Question'
        type:
          type: string
          description: 'Always `about:blank`: tell errors apart by `code`.'
        title:
          type: string
          description: The name of the HTTP status.
        status:
          type: integer
          description: The HTTP status.
        code:
          type: string
          description: Stable. Later releases may add codes.
        detail:
          type: string
          description: For people; its wording may change.
        request_id:
          type: string
          description: Finds this request in the service's log.
        errors:
          type: array
          description: Every fault of an invalid request.
          items:
            $ref: '#/components/schemas/Fault'
      required:
      - code
      - detail
      - request_id
      - status
      - title
      - type
      additionalProperties: false
    Report:
      type: object
      properties:
        warnings:
          type: array
          description: About the tables, and then about the request.
          items:
            $ref: '#/components/schemas/Fault'
        sources:
          type: array
          description: Every sheet and file.
          items:
            $ref: '#/components/schemas/Source'
        columns:
          type: array
          description: Their columns. A matrix lists only those that are unused.
          items:
            $ref: '#/components/schemas/Column'
        choices:
          type: object
          description: For every table, what its columns can be read as.
          additionalProperties:
            type: array
            items:
              $ref: '#/components/schemas/Choice'
        questions:
          type: array
          description: What a mapping's `settings` can settle.
          items:
            $ref: '#/components/schemas/Question'
        request:
          description: Ready to post.
          $ref: '#/components/schemas/Request'
      required:
      - choices
      - columns
      - questions
      - request
      - sources
      - warnings
      additionalProperties: false
    Health:
      type: object
      properties:
        status:
          type: string
          description: '`ok`.'
      required:
      - status
      additionalProperties: false
  responses:
    Problem400:
      description: The body cannot be read.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Bad Request
            status: 400
            code: empty_body
            detail: The request is empty.
            request_id: 7c0f3d52a1e94b6f8d2b5e1a9c4f7036
    Problem401:
      description: The API key is missing or wrong.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Unauthorized
            status: 401
            code: unauthorized
            detail: Send a valid API key.
            request_id: 7c0f3d52a1e94b6f8d2b5e1a9c4f7036
    Problem403:
      description: 'Without API keys: a foreign `Host` or `Origin`.'
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Forbidden
            status: 403
            code: foreign_origin
            detail: Without API keys, pages of other sites may not call the service.
            request_id: 7c0f3d52a1e94b6f8d2b5e1a9c4f7036
    Problem404:
      description: No such job or plan.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Not Found
            status: 404
            code: job_not_found
            detail: There is no job with this id.
            request_id: 7c0f3d52a1e94b6f8d2b5e1a9c4f7036
    Problem409:
      description: Not in the job's present state.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Conflict
            status: 409
            code: job_not_ended
            detail: The job is still running.
            request_id: 7c0f3d52a1e94b6f8d2b5e1a9c4f7036
    Problem413:
      description: The body is too large.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Request Entity Too Large
            status: 413
            code: body_too_large
            detail: The input is larger than the limit of 128 MiB.
            request_id: 7c0f3d52a1e94b6f8d2b5e1a9c4f7036
    Problem415:
      description: The body's type or encoding is not supported.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Unsupported Media Type
            status: 415
            code: unsupported_media_type
            detail: The body is of type "text/plain".
            request_id: 7c0f3d52a1e94b6f8d2b5e1a9c4f7036
    Problem422:
      description: 'Invalid: `errors` has every fault.'
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Unprocessable Entity
            status: 422
            code: invalid_request
            detail: The value must be from -90 to 90.
            request_id: 7c0f3d52a1e94b6f8d2b5e1a9c4f7036
            errors:
            - path: /network/customers/3/location/lat
              code: out_of_range
              message: The value must be from -90 to 90.
    Problem429:
      description: Too many requests or queued jobs. Wait for `Retry-After`.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Too Many Requests
            status: 429
            code: rate_limited
            detail: The limit is 12,000 requests a minute.
            request_id: 7c0f3d52a1e94b6f8d2b5e1a9c4f7036
    Problem503:
      description: A part of the service is away. Wait for `Retry-After`.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Service Unavailable
            status: 503
            code: database_unavailable
            detail: No answer from the database.
            request_id: 7c0f3d52a1e94b6f8d2b5e1a9c4f7036
    Problem507:
      description: The disk is full. Nothing was changed.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          example:
            type: about:blank
            title: Insufficient Storage
            status: 507
            code: storage_full
            detail: The service's disk is full.
            request_id: 7c0f3d52a1e94b6f8d2b5e1a9c4f7036
    NotModified:
      description: As it was at `If-None-Match`.
  parameters:
    IfNoneMatch:
      name: If-None-Match
      description: The `ETag` of an earlier answer.
      schema:
        type: string
      in: header
  headers:
    ETag:
      description: Changes when the answer does.
      schema:
        type: string
  securitySchemes:
    apiKey:
      type: http
      scheme: bearer
      description: If the operator has set API keys.
