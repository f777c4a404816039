import { type CanActivate, type ExecutionContext, Injectable, SetMetadata } from '@nestjs/common';
// biome-ignore lint/style/useImportType: NestJS injects by the class, which the compiler can only name if it is imported.
import { Reflector } from '@nestjs/core';
import { observe } from 'callsight';

export const Role = (role: string): MethodDecorator => SetMetadata('role', role);

/** Takes the caller's word for its role, to keep the example short. A real guard checks a session or a token. */
@Injectable()
export class RoleGuard implements CanActivate {
  constructor(private readonly reflector: Reflector) {}

  @observe({ result: true })
  canActivate(context: ExecutionContext): boolean {
    const needed = this.reflector.get<string | undefined>('role', context.getHandler());
    return needed === undefined || context.switchToHttp().getRequest().headers['x-role'] === needed;
  }
}
