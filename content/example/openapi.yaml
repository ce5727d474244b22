openapi: 3.1.0
info:
  title: Endpoints
  version: "1"
  description: |
    These pages are made from `content/example/openapi.yaml`. For tokens and blocking queries, read about the
    [HTTP API](/example/api).
servers:
  - url: http://127.0.0.1:4646/v1
    description: An agent on your own machine.
security:
  - token: []
paths:
  /jobs:
    get:
      operationId: listJobs
      summary: List jobs
      description: Needs the `list-jobs` capability. It can be a [blocking query](/example/api#blocking-queries).
      parameters:
        - name: prefix
          in: query
          description: Only the jobs whose ID starts with this.
          schema: { type: string }
        - name: per_page
          in: query
          description: How many jobs to return at once.
          schema: { type: integer, minimum: 1, maximum: 500, default: 100 }
      responses:
        "200":
          description: The jobs, in the order of their IDs.
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Job" } }
    post:
      operationId: submitJob
      summary: Submit a job
      description: Creates a job, or updates the one with the same ID. Needs the `submit-job` capability.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [Job]
              properties:
                Job:
                  $ref: "#/components/schemas/Job"
                  description: The job, as a [JSON job](/example/api/json-job).
      responses:
        "200":
          description: The job was accepted, and waits to be scheduled.
          content:
            application/json:
              schema:
                properties:
                  EvalID: { type: string, format: uuid, description: The evaluation that will place it. }
        "403":
          description: The token lacks the capability.
  /job/{id}:
    get:
      operationId: readJob
      summary: Read a job
      description: Needs the `read-job` capability.
      parameters:
        - {
            name: id,
            in: path,
            required: true,
            description: The job's ID.,
            schema: { type: string },
            example: shop,
          }
      responses:
        "200":
          description: The job as it was last submitted.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Job" }
        "404":
          description: No job has this ID.
components:
  securitySchemes:
    token: { type: apiKey, in: header, name: X-Nomad-Token }
  schemas:
    Job:
      type: object
      required: [ID]
      properties:
        ID: { type: string, description: A name that no other job has., examples: [shop] }
        Type:
          {
            type: string,
            description: The scheduler to use.,
            enum: [service, batch, system],
            default: service,
          }
        Status:
          { type: string, description: How far it has come., enum: [running, pending, dead], readOnly: true }
        TaskGroups:
          type: array
          description: The [groups](/example/job-specification/group) to run.
          items:
            title: Group
            required: [Name]
            properties:
              Name: { type: string, description: A name that no other group of the job has., examples: [web] }
              Count: { type: integer, description: How many copies to run., minimum: 0, default: 1 }
