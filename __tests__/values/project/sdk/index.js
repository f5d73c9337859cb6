// The outline of the AWS SDK's commands: each has closures of its own beside its input.

class Command {
  middlewareStack = { use: () => this };

  constructor(input) {
    this.input = input;
  }

  resolveMiddleware() {}
}

exports.PutCommand = class PutCommand extends Command {};
exports.DropCommand = class DropCommand extends Command {};
