// Where each of plumbdoc's threads starts. Its argument names the bundle to run.
require('./load-bundle.cjs')(process.argv[2])?.thread?.()
