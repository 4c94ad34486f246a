# .gitlab-ci.yml, in a project that has ccdbench as a dependency.
default:
  image: node:22-bookworm

stages: [verify, merge]

shard:
  stage: verify
  parallel: 4
  script:
    - apt-get update && apt-get install -y verilator g++ make
    - npm ci
    - npx ccdbench verify --seeds 200 --live --shard "$CI_NODE_INDEX/$CI_NODE_TOTAL"
  artifacts:
    when: always
    paths: [out/result-*.json]

merge:
  stage: merge
  when: always
  script:
    - npm ci
    - npx ccdbench merge out/result-*.json --junit out/junit.xml
  artifacts:
    when: always
    paths: [out/report.html]
    reports:
      junit: out/junit.xml
