import { Stack } from "aws-cdk-lib";
import { PolicyStatement, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import { CfnPermission } from "aws-cdk-lib/aws-lambda";
import { SqsDestination } from "aws-cdk-lib/aws-lambda-destinations";
import { CfnReceiptRule, CfnReceiptRuleSet } from "aws-cdk-lib/aws-ses";
import { Construct } from "constructs";
import { FOLDERS } from "../../shared/adapters/aws/names.ts";
import type { Lambdas } from "./lambdas.ts";
import type { Resources } from "./permissions.ts";

export interface EmailProps {
  /** Workflows get their addresses at this domain, which SES must have verified. */
  domain: string;
  /** The receipt rule set to join: the account's active one. Without it, a new set is made and left inactive. */
  ruleSetName?: string;
}

/** One receipt rule for the domain. It stops no other rule, and activates nothing. */
export class Mail extends Construct {
  constructor(scope: Construct, id: string, props: Resources & EmailProps & { lambdas: Lambdas }) {
    super(scope, id);
    const { name, domain, lambdas, storage, queues } = props;
    const { account } = Stack.of(this);
    const ruleSetName = props.ruleSetName ?? new CfnReceiptRuleSet(this, "RuleSet").ref;
    const sourceArn = Stack.of(this).formatArn({
      service: "ses",
      resource: "receipt-rule-set",
      resourceName: `${ruleSetName}:receipt-rule/${name}`,
    });
    const { policyDependable } = storage.files.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal("ses.amazonaws.com")],
        actions: ["s3:PutObject"],
        resources: [storage.files.arnForObjects(`${FOLDERS.mail}*`)],
        conditions: { StringEquals: { "aws:SourceAccount": account, "aws:SourceArn": sourceArn } },
      }),
    );
    const handler = lambdas.add("mail");
    handler.configureAsyncInvoke({ onFailure: new SqsDestination(queues.deadLetters.events) });
    const permission = new CfnPermission(this, "Invoke", {
      action: "lambda:InvokeFunction",
      functionName: handler.functionArn,
      principal: "ses.amazonaws.com",
      sourceAccount: account,
      sourceArn,
    });
    const rule = new CfnReceiptRule(this, "Rule", {
      ruleSetName,
      rule: {
        name,
        enabled: true,
        scanEnabled: true,
        recipients: [domain],
        actions: [
          { s3Action: { bucketName: storage.files.bucketName, objectKeyPrefix: FOLDERS.mail } },
          { lambdaAction: { functionArn: handler.functionArn, invocationType: "Event" } },
        ],
      },
    });
    // SES tries both actions when the rule is created.
    rule.node.addDependency(permission, ...(policyDependable ? [policyDependable] : []));
  }
}
