import 'reflect-metadata';
import { Controller, Get, Injectable, Module, Param, ParseIntPipe, UseGuards } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { observe } from 'callsight';
import { cache } from 'callsight/policies';
import { Role, RoleGuard } from './roles.js';

interface Report {
  year: number;
  section: string;
}

@observe
@Injectable()
class Reports {
  @cache({ ttl: '10m' })
  async build(year: number, section: string): Promise<Report> {
    return { year, section };
  }
}

/** The two routes behave alike: callsight's decorators may go above those of NestJS or below them. */
@Controller('reports')
class ReportsController {
  constructor(private readonly reports: Reports) {}

  @observe
  @Get(':year/sales')
  @UseGuards(RoleGuard)
  @Role('admin')
  sales(@Param('year', ParseIntPipe) year: number): Promise<Report> {
    return this.reports.build(year, 'sales');
  }

  @Get(':year/costs')
  @UseGuards(RoleGuard)
  @Role('admin')
  @observe
  costs(@Param('year', ParseIntPipe) year: number): Promise<Report> {
    return this.reports.build(year, 'costs');
  }
}

@Module({ controllers: [ReportsController], providers: [Reports] })
class AppModule {}

const app = await NestFactory.create(AppModule, { logger: ['error', 'warn'] });
await app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1');
console.log(`Listening on ${await app.getUrl()}`);
